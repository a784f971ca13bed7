//! The `curbline` command.

fn main() -> std::process::ExitCode {
    curbline::command_line()
}
