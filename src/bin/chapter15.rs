fn main() -> std::process::ExitCode {
    gl_playground::run_chapter(15)
}
