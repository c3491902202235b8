//! A `lab.Table` as a page displays it. It is known by its fields, so a changed copy of the module gives one too.

use super::plot;
use crate::shown::Table;
use crate::vm::{RunType, Value};

/// A plot of more points than this is not drawn unasked.
const MOST_POINTS: usize = 10_000;
/// What stands between two columns of the printed table.
const GAP: &str = "  ";

pub struct Experiment<'v> {
    unit: &'v str,
    sizes: Vec<f64>,
    columns: Vec<Column<'v>>,
}

struct Column<'v> {
    name: &'v str,
    values: Vec<Option<f64>>,
}

impl<'v> Experiment<'v> {
    /// `None` for any other value.
    pub fn read(ty: &RunType, value: &'v Value) -> Option<Self> {
        ty.field(value, "_shown")?;
        let (list, columns) = ty.field(value, "columns")?;
        let column_type = list.item(0).ok()?;
        let column = |column: &'v Value| {
            let cells = column_type.field(column, "values")?.1.items().ok()?;
            let values = cells.iter().map(|cell| cell.items().ok()?.first()?.float().ok()).collect();
            Some(Column { name: column_type.field(column, "name")?.1.text().ok()?, values })
        };
        let sizes = ty.field(value, "sizes")?.1.items().ok()?;
        Some(Self {
            unit: ty.field(value, "unit")?.1.text().ok()?,
            sizes: sizes.iter().map(|size| Some(size.int().ok()?.to_f64())).collect::<Option<_>>()?,
            columns: columns.items().ok()?.iter().map(column).collect::<Option<_>>()?,
        })
    }

    /// The cells come from the printed form, so that the module alone decides how numbers are rounded.
    pub fn table(&self, printed: &str) -> Option<Table> {
        let names = self.columns.iter().map(|column| column.name);
        let head: Vec<String> = std::iter::once("size").chain(names).map(String::from).collect();
        let mut lines = printed.lines().peekable();
        let width = lines.next()?.chars().count();
        let cells = |line: &str| -> Vec<String> {
            line.split(GAP).map(str::trim).filter(|cell| !cell.is_empty()).map(String::from).collect()
        };
        let is_row = |line: &&str| line.chars().count() == width && cells(line).len() == head.len();
        let rows: Vec<_> = std::iter::from_fn(|| lines.next_if(is_row)).map(cells).collect();
        (rows.len() >= self.sizes.len()).then(|| Table { head, rows, notes: lines.map(String::from).collect() })
    }

    /// `None` if no point has a place on logarithmic axes.
    pub fn plot(&self) -> Option<String> {
        if self.sizes.len().saturating_mul(self.columns.len()) > MOST_POINTS {
            return None;
        }
        let curve = |column: &Column<'v>| {
            let points = self.sizes.iter().zip(&column.values).filter_map(|(&size, &value)| Some((size, value?)));
            (column.name, points.collect())
        };
        plot::svg(self.unit, &self.columns.iter().map(curve).collect::<Vec<_>>()).ok()
    }
}
