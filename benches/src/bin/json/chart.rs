//! Draws the ratios for the manual.

const WIDTH: f64 = 680.0;
const LABEL_WIDTH: f64 = 210.0;
const BAR_WIDTH: f64 = 410.0;
const ROW_HEIGHT: usize = 24;
const TITLE_HEIGHT: usize = 40;

/// An SVG bar chart, fastest first.
pub fn bars(mut ratios: Vec<(&str, f64)>) -> String {
    ratios.sort_by(|a, b| b.1.total_cmp(&a.1));
    let height = TITLE_HEIGHT + ROW_HEIGHT * ratios.len() + 8;
    let mut svg = format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" font-family="sans-serif" font-size="13">
<rect width="100%" height="100%" fill="#fff"/>
<text x="12" y="24" font-weight="bold">JSON to a tree: speed as a ratio to the hand-written parser</text>
"##
    );
    for (row, (name, ratio)) in ratios.iter().enumerate() {
        let (top, length) = (TITLE_HEIGHT + ROW_HEIGHT * row, BAR_WIDTH * ratio / ratios[0].1);
        let colour = if name.starts_with("ll1") { "#1f6feb" } else { "#8c959f" };
        let (baseline, label, figure) = (top + 14, LABEL_WIDTH - 8.0, LABEL_WIDTH + length + 6.0);
        svg += &format!(
            r#"<text x="{label}" y="{baseline}" text-anchor="end">{name}</text>
<rect x="{LABEL_WIDTH}" y="{top}" width="{length:.0}" height="18" fill="{colour}"/>
<text x="{figure:.0}" y="{baseline}">{ratio:.2}</text>
"#
        );
    }
    svg + "</svg>\n"
}
