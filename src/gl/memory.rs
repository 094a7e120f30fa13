//! Makes room for the driver's copy of a model. GNU's allocator keeps what a loading thread has freed
//! for that thread alone, where it is of no use to the driver. Other allocators are left as they are.

#[cfg(all(target_os = "linux", target_env = "gnu"))]
unsafe extern "C" {
    safe fn mallopt(option: std::ffi::c_int, value: std::ffi::c_int) -> std::ffi::c_int;
    safe fn malloc_trim(keep: usize) -> std::ffi::c_int;
}

/// From now on a large block goes back to the system as soon as it is freed.
pub fn return_large_blocks() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    {
        const M_MMAP_THRESHOLD: std::ffi::c_int = -3;
        mallopt(M_MMAP_THRESHOLD, 2 << 20);
    }
}

/// Hands back the smaller blocks that have been freed so far.
pub fn release_freed_memory() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    malloc_trim(0);
}
