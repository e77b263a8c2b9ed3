fn main() -> std::process::ExitCode {
    flexplc::main()
}
