fn main() -> std::process::ExitCode {
    pintrack::run()
}
