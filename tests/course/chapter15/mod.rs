mod edges;
mod light;
mod shadows;
