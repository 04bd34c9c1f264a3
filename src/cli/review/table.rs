//! A review as text: a row for each move, the chart, and the verdict.

use super::{Label, chart};
use crate::engine::initial;
use crate::engine::review::words;
use crate::sgf::Reviewed;

pub fn text(
    Reviewed { review, record, notation, .. }: &Reviewed,
    label: Option<Label>,
    has_chart: bool,
) -> String {
    let mut rows = vec![["move", "played", "result", "kind", "better"].map(str::to_owned)];
    for (index, (turn, mistake)) in review.turns.iter().zip(review.mistakes()).enumerate() {
        rows.push([
            (index + 1).to_string(),
            format!("{} {}", initial(turn.color), words::action(turn.action, *notation)),
            words::result(review.after(index)),
            review.after(index).basis().map(words::kind).unwrap_or_default(),
            mistake.map(|mistake| words::of_mistake(&mistake, *notation)).unwrap_or_default(),
        ]);
    }
    let [first, second, third, fourth] =
        [0, 1, 2, 3].map(|it| rows.iter().map(|row| row[it].len()).max().unwrap_or(0));
    let mut lines = Vec::from_iter(label.map(|label| label.to_string()));
    for [number, played, result, kind, better] in rows {
        let row = format!("{number:>first$}  {played:second$}  {result:third$}  {kind:fourth$}  {better}");
        lines.push(row.trim_end().to_owned());
    }
    lines.extend(has_chart.then(|| format!("\n{}\n", chart::draw(review))));
    let label = label.map(|label| format!("{label} ")).unwrap_or_default();
    lines.push(format!("{label}{}\n", words::of_verdict(review, record.result(), *notation)));
    lines.join("\n")
}
