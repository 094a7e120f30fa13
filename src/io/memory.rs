//! Keeps the peak of memory low, where the allocator is GNU's. Others are left as they are.

/// A block of more bytes comes straight from the system, whatever the heap has free.
pub const LARGE: usize = 32 << 20;

#[cfg(all(target_os = "linux", target_env = "gnu"))]
unsafe extern "C" {
    safe fn mallopt(option: std::ffi::c_int, value: std::ffi::c_int) -> std::ffi::c_int;
    safe fn malloc_trim(keep: usize) -> std::ffi::c_int;
}

/// Has all threads share one heap. Else what a loading thread frees is kept for that thread alone,
/// and the others wait for fresh pages. Call it before any thread starts.
pub fn share_freed() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    {
        let [trim_threshold, mmap_threshold, arena_max] = [-1, -3, -8];
        mallopt(arena_max, 1);
        mallopt(mmap_threshold, LARGE as _);
        mallopt(trim_threshold, 2 * LARGE as std::ffi::c_int);
    }
}

/// Hands freed memory back to the system.
pub fn release_freed() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    malloc_trim(0);
}
