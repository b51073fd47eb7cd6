//! The default memory limit.

use std::fs::read_to_string;
use std::path::Path;

use crate::flint::process;

/// Half of what the machine, or any control group around this process, allows.
pub fn default_limit() -> u64 {
    let groups = read_to_string("/proc/self/cgroup").unwrap_or_default();
    limit_within(&groups, Path::new("/sys/fs/cgroup"))
}

fn limit_within(groups: &str, root: &Path) -> u64 {
    let own = groups.lines().find_map(|line| line.strip_prefix("0::/")).unwrap_or_default();
    let unified = Path::new(own).ancestors().map(|group| root.join(group).join("memory.max"));
    let files = unified.chain([root.join("memory/memory.limit_in_bytes")]);
    let limits = files.filter_map(|file| read_to_string(file).ok()?.trim().parse::<u64>().ok());
    limits.chain(process::physical_memory()).min().unwrap_or(u64::MAX) / 2
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_default_is_half_of_the_tightest_limit() {
        let root = tempfile::tempdir().unwrap();
        let limit_after = |file: &str, content: &str| {
            let path = root.path().join(file);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, content).unwrap();
            limit_within("0::/pod/job\n", root.path())
        };
        let machine = process::physical_memory().unwrap();
        assert_eq!(limit_after("pod/job/memory.max", "max\n"), machine / 2);
        assert_eq!(limit_after("pod/memory.max", "6000\n"), 3000);
        assert_eq!(limit_after("other/memory.max", "10\n"), 3000);
        assert_eq!(limit_after("memory/memory.limit_in_bytes", "4000\n"), 2000);
    }
}
