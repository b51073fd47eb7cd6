//! Changes to a JSON text that leave it JSON, as few changes of single bytes do.

use libfuzzer_sys::fuzzer_mutate;
use serde_json::Value;

/// The JSON pointers of `value` and of all that is in it.
fn pointers(value: &Value, own: String, all: &mut Vec<String>) {
    match value {
        Value::Array(items) => {
            (0..).zip(items).for_each(|(i, item)| pointers(item, format!("{own}/{i}"), all))
        }
        Value::Object(fields) => {
            fields.iter().for_each(|(key, field)| pointers(field, format!("{own}/{key}"), all))
        }
        _ => {}
    }
    all.push(own);
}

fn changed(text: &[u8], mut below: impl FnMut(usize) -> usize) -> Option<String> {
    let (mut document, mut all) = (serde_json::from_slice(text).ok()?, Vec::new());
    pointers(&document, String::new(), &mut all);
    let donor = document.pointer(&all[below(all.len())])?.clone();
    match (document.pointer_mut(&all[below(all.len())])?, below(4)) {
        (Value::String(text), _) => {
            let mut bytes = [text.as_bytes(), &[0; 32]].concat();
            let length = fuzzer_mutate(&mut bytes, text.len(), text.len() + 32);
            *text = String::from_utf8_lossy(&bytes[..length]).into_owned();
        }
        (Value::Bool(flag), _) => *flag ^= true,
        (Value::Array(items), 0) if !items.is_empty() => drop(items.remove(below(items.len()))),
        (Value::Array(items), 1) if !items.is_empty() => {
            items.insert(below(items.len()), items[below(items.len())].clone())
        }
        (Value::Array(items), 2) => items.push(donor),
        (number @ Value::Number(_), 0) => *number = (u64::MAX >> (8 * below(8))).into(),
        (number @ Value::Number(_), _) => *number = below(16).into(),
        (other, _) => *other = donor,
    }
    Some(document.to_string())
}

pub fn mutate(data: &mut [u8], size: usize, max_size: usize, seed: u32) -> usize {
    let mut state = u64::from(seed);
    let below = |bound: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % bound
    };
    match (!seed.is_multiple_of(4)).then(|| changed(&data[..size], below)).flatten() {
        Some(text) if text.len() <= max_size => {
            data[..text.len()].copy_from_slice(text.as_bytes());
            text.len()
        }
        _ => fuzzer_mutate(data, size, max_size),
    }
}
