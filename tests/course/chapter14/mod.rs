mod files;
mod shading;
mod skinning;
