//! Measurements as CSV.

use std::io;

/// A spreadsheet evaluates a cell that starts with one of these.
const FORMULA_SIGNS: [char; 4] = ['=', '+', '-', '@'];

pub(super) fn csv(sizes: &[String], columns: &[(&str, Vec<Option<f64>>)]) -> io::Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_field("size")?;
    writer.write_record(columns.iter().map(|(name, _)| as_text(name)))?;
    for (row, size) in sizes.iter().enumerate() {
        let cells = columns.iter().map(|(_, values)| values.get(row).copied().flatten());
        writer.write_field(size)?;
        writer.write_record(cells.map(|cell| cell.map_or_else(String::new, number)))?;
    }
    writer.into_inner().map_err(csv::IntoInnerError::into_error)
}

/// Beyond 2^53 a float lacks the last digits, so it is not written as an integer.
fn number(value: f64) -> String {
    if value.abs() >= (1u64 << f64::MANTISSA_DIGITS) as f64 { format!("{value:e}") } else { value.to_string() }
}

fn as_text(name: &str) -> String {
    let is_formula = name.trim_start().starts_with(FORMULA_SIGNS) || name.starts_with(char::is_control);
    if is_formula { format!("'{name}") } else { name.to_owned() }
}

#[cfg(test)]
mod tests {
    use super::csv;

    #[test]
    fn a_rounded_number_does_not_look_exact() {
        assert_eq!(csv(&["1".into()], &[("n", vec![Some(1e30)])]).unwrap(), b"size,n\n1,1e30\n");
    }

    #[test]
    fn names_stay_text_and_dropped_cells_are_empty() {
        let columns = [("=1+1", vec![Some(3.0), None]), ("a,\"b\"", vec![Some(0.25), Some(-1e-7)]), (" @c", vec![])];
        let text = String::from_utf8(csv(&["1".into(), "2".into()], &columns).unwrap()).unwrap();
        assert_eq!(text, "size,'=1+1,\"a,\"\"b\"\"\",' @c\n1,3,0.25,\n2,,-0.0000001,\n");
    }
}
