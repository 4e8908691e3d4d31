//! The page, as text and in a browser.

use crate::{LUA, ll1, pipe, read, scratch};
use serde_json::{Value, json};
use std::process::Command;

const HOSTILE: &str = r#"S -> "<script>" A | "<script>" "</pre><img src=x>" "&amp;"
A -> "</svg><b>" | ε"#;

#[test]
fn grammar_text_stays_text_and_the_page_needs_nothing() {
    let page = pipe(HOSTILE, &["report", "-"]).ok();
    assert!(page.contains("&lt;script&gt;") && page.contains("&amp;amp;"));
    for markup in ["<script", "<img", "</svg><b>", "<link", "url(", "@import"] {
        assert!(!page.contains(markup), "{markup}");
    }
}

#[test]
fn writes_the_same_page_to_a_file() {
    let file = scratch("same.html");
    assert_eq!(ll1(&["report", LUA, "-o", file.to_str().unwrap()]).ok(), "");
    assert_eq!(std::fs::read_to_string(file).unwrap(), ll1(&["report", LUA]).ok());
}

/// What `probe.js` finds in the report on `grammar`.
fn in_browser(name: &str, grammar: &str, is_dark: bool) -> Value {
    // The page's policy would stop the probe, as it would any script.
    let page = pipe(grammar, &["report", "-"]).ok().replace("Content-Security-Policy", "off");
    let probe = format!("<script>{}</script></body>", include_str!("probe.js"));
    let (file, profile) = (scratch(&format!("{name}.html")), scratch(&format!("{name}-profile")));
    std::fs::write(&file, page.replace("</body>", &probe)).unwrap();
    _ = std::fs::remove_dir_all(&profile);

    let mut chromium = Command::new(std::env::var_os("CHROMIUM").unwrap_or("chromium".into()));
    chromium.args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run"]);
    chromium.args([
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ]);
    chromium.arg(format!("--user-data-dir={}", profile.display()));
    chromium.arg(format!("--blink-settings=preferredColorScheme={}", u8::from(!is_dark)));
    let is_root = Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout == b"0\n");
    chromium.args(is_root.then_some("--no-sandbox"));
    chromium.args(["--window-size=1280,900", "--dump-dom", &format!("file://{}", file.display())]);
    let dom = String::from_utf8(chromium.output().expect("Chromium starts").stdout).unwrap();
    let found = dom.split_once("<output>").and_then(|(_, rest)| rest.split_once("</output>"));
    serde_json::from_str(found.expect("the probe has run").0).unwrap()
}

#[test]
#[ignore = "needs Chromium, on PATH or in $CHROMIUM"]
fn reads_well_in_chromium() {
    let lua_rules = ll1(&["report", LUA]).ok().matches("<article").count();
    assert!(lua_rules > 10);
    for (name, grammar, diagrams, explanations, is_dark) in [
        ("hostile", HOSTILE, 2, 1, false),
        ("lua-light", &read(LUA), lua_rules, 0, false),
        ("lua-dark", &read(LUA), lua_rules, 0, true),
    ] {
        let expected = json!({
            "diagrams": diagrams,
            "explanations": explanations,
            "hasMarkedConflicts": true,
            "hasScriptTerminal": name == "hostile",
            "foreignElements": 0,
            "brokenLinks": 0,
            "followsDiagramLink": true,
            "labelsOutsideBoxes": 0,
            "faintTexts": 0,
            "scrollsSideways": false,
            "isDark": is_dark,
        });
        assert_eq!(in_browser(name, grammar, is_dark), expected, "{name}");
    }
}
