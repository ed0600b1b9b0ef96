//! Images, environments and models on the CPU.
