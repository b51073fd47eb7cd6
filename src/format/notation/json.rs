//! The JSON object that the command prints too.

use serde_json::json;

use super::Listing;
use crate::format::print::Printer;

pub fn write(listing: &Listing) -> String {
    let &Listing { generic_only, raw_inequations, seconds, .. } = listing;
    let mut object = json!({"complete": !generic_only && !raw_inequations});
    for (key, set) in [("generic_only", generic_only), ("raw_inequations", raw_inequations)] {
        if set {
            object[key] = true.into();
        }
    }
    object["seconds"] = seconds.into();
    let systems = listing.printed(&Printer::plain(listing.ring())).into_iter();
    object["systems"] = systems
        .map(|[equations, inequations]| json!({"equations": equations, "inequations": inequations}))
        .collect();
    format!("{object}\n")
}
