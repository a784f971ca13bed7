//! `curbline example`.

use crate::Status;

#[derive(clap::Args)]
pub struct Args {}

pub fn execute(_: &Args) -> Status {
    Status::BadInput
}
