//! A scratch crate, and the times of cargo's work on it.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::time::Instant;
use std::{env, fs};

pub type Result<T> = std::result::Result<T, Box<dyn Error>>;

pub struct Project {
    folder: PathBuf,
}

impl Project {
    /// A new crate with these lines under `[dependencies]`.
    pub fn new(name: &str, dependencies: &str) -> Result<Self> {
        let project =
            Self { folder: env::temp_dir().join(format!("ll1-{name}-{}", std::process::id())) };
        fs::create_dir_all(project.folder.join("src"))?;
        let package = "[package]\nname = \"scratch\"\nedition = \"2024\"\n[workspace]\n[profile.release]\nstrip = true";
        fs::write(
            project.folder.join("Cargo.toml"),
            format!("{package}\n[dependencies]\n{dependencies}"),
        )?;
        project.write("fn main() {}")?;
        project.time(&["fetch"])?;
        Ok(project)
    }

    pub fn with_ll1() -> Result<Self> {
        Self::new(
            "ll1",
            &format!("ll1.path = {:?}", Path::new(env!("CARGO_MANIFEST_DIR")).join("..")),
        )
    }

    pub fn write(&self, main: &str) -> Result<()> {
        Ok(fs::write(self.folder.join("src/main.rs"), main)?)
    }

    fn cargo(&self, args: &[&str]) -> Command {
        let mut cargo = Command::new("cargo");
        cargo.args(args).current_dir(&self.folder).env_remove("CARGO_TARGET_DIR");
        cargo
    }

    /// The seconds that a cargo command takes, which must succeed.
    pub fn time(&self, args: &[&str]) -> Result<f64> {
        let start = Instant::now();
        let Output { status, stderr, .. } = self.cargo(args).output()?;
        if status.success() {
            Ok(start.elapsed().as_secs_f64())
        } else {
            Err(String::from_utf8(stderr)?.into())
        }
    }

    /// The seconds that rustc spends in expanding macros in a debug build of `main`, and whether
    /// it compiles.
    pub fn expansion(&self, main: &str) -> Result<(f64, bool)> {
        self.write(main)?;
        let mut cargo = self.cargo(&["rustc", "--profile", "check", "--", "-Ztime-passes"]);
        let Output { status, stderr, .. } = cargo.env("RUSTC_BOOTSTRAP", "scratch").output()?;
        let report = String::from_utf8(stderr)?;
        let line = report
            .lines()
            .find(|line| line.ends_with("macro_expand_crate"))
            .ok_or(report.as_str())?;
        let seconds = line.trim_start_matches("time:").split(';').next().unwrap_or_default();
        Ok((seconds.trim().parse()?, status.success()))
    }

    /// The bytes of the stripped release binary of `main`, and the seconds that it takes to build.
    pub fn release(&self, main: &str) -> Result<(u64, f64)> {
        self.write(main)?;
        let seconds = self.time(&["build", "--release"])?;
        Ok((fs::metadata(self.folder.join("target/release/scratch"))?.len(), seconds))
    }
}

impl Drop for Project {
    fn drop(&mut self) {
        _ = fs::remove_dir_all(&self.folder);
    }
}
