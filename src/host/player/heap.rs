//! glibc keeps what the last demo and the loaders have freed, and on a software renderer that includes every texture.

#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub fn trim_if_large() {
    /// What is handed back costs the next demo a fault for each page, so a process up to this size keeps it.
    const COMFORTABLE_KIBIBYTES: u64 = 230 << 10;
    unsafe extern "C" {
        safe fn malloc_trim(padding: usize) -> i32;
    }
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let resident = status.split_once("VmRSS:").and_then(|(_, rest)| rest.split_whitespace().next()?.parse().ok());
    if resident.is_none_or(|kibibytes: u64| kibibytes > COMFORTABLE_KIBIBYTES) {
        malloc_trim(0);
    }
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub fn trim_if_large() {}
