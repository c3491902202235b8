//! The product of dense integer polynomials by evaluation and interpolation, after van der Hoeven and Schost.
//!
//! The monomials that the product can have, with each degree and the total degree bounded, form a staircase. Its
//! exponents also serve as the points, and on a staircase Newton's method works one variable at a time. At the nodes
//! 0, 1, 2, … it needs only differences, products by small numbers and one division by factorials. So everything runs
//! modulo a power of two, in a few words with no reduction; the division costs as many bits as the factorials have twos.

use super::Terms;
use super::layout::{Exponents, Layout};
use super::wrapping::Wrapping;
use crate::algebra::integer::Integer;
use crate::algebra::{Result, limits, parallel};

/// The numbers of words that the arithmetic comes in.
const WIDTHS: [u64; 4] = [2, 3, 5, 8];
/// Nanoseconds for each point: in all, for each variable, and for each word and unit of the point's total degree.
const POINT_COST: f64 = 70.0;
const VARIABLE_COST: f64 = 25.0;
const STEP_COST: f64 = 1.0;
/// From this many points, the operands are evaluated side by side.
const PARALLEL_POINTS: usize = 5000;

/// Bounds on a polynomial's degree in each variable, and on its total degree.
pub(super) struct Outline {
    degrees: Exponents,
    total: u64,
}

impl Outline {
    fn of<E: Clone>(f: &Terms<E>) -> Self {
        Self {
            degrees: f.degrees(),
            total: f.total_degrees().max().map_or(0, |total| total.min(u32::MAX.into()) as u64),
        }
    }

    /// That of the product, whose `degrees` are known.
    pub fn of_product<E: Clone>(a: &Terms<E>, b: &Terms<E>, degrees: &[u64]) -> Self {
        Self { degrees: degrees.into(), total: Self::of(a).total + Self::of(b).total }
    }

    /// The words that hold a signed coefficient of `bits` bits after the division.
    fn width(&self, bits: u64) -> Option<u64> {
        let twos = self.total - u64::from(self.total.count_ones());
        WIDTHS.into_iter().find(|width| bits + 1 + twos <= 64 * width)
    }

    /// Nanoseconds for the product, if this method can do it.
    pub fn cost(&self, layout: Layout, bits: u64) -> Option<f64> {
        let width = self.width(bits).filter(|_| layout.words() == 1)? as f64;
        // The number of points of each total degree.
        let mut counts = vec![0.0; self.total as usize + 1];
        counts[0] = 1.0;
        for &degree in &self.degrees {
            (1..counts.len()).for_each(|total| counts[total] += counts[total - 1]);
            (degree as usize + 1..counts.len())
                .rev()
                .for_each(|total| counts[total] -= counts[total - degree as usize - 1]);
        }
        let each = POINT_COST + VARIABLE_COST * self.degrees.len() as f64;
        Some(counts.iter().zip(0..).map(|(count, total)| count * (each + STEP_COST * width * f64::from(total))).sum())
    }
}

/// The product of operands in one layout of one word. Its coefficients have at most `bits` bits. `None` if that is
/// too many.
pub(super) fn product(
    a: &Terms<Integer>,
    b: &Terms<Integer>,
    outline: &Outline,
    bits: u64,
) -> Option<Result<Terms<Integer>>> {
    Some(match outline.width(bits)? {
        2 => product_in::<2>(a, b, outline),
        3 => product_in::<3>(a, b, outline),
        5 => product_in::<5>(a, b, outline),
        _ => product_in::<8>(a, b, outline),
    })
}

/// Points that differ only in the last variable.
#[derive(Clone, Copy)]
struct Row {
    /// The monomial of the first.
    monomial: u64,
    start: usize,
    length: usize,
}

/// The points of an outline, lowest monomial first.
struct Staircase {
    layout: Layout,
    rows: Vec<Row>,
    /// For each variable but the last, all rows in lines along it; each line starts where the exponent is 0.
    lines: Vec<Vec<Row>>,
    points: usize,
}

impl Staircase {
    fn new(layout: Layout, outline: &Outline, bytes_per_point: usize) -> Result<Self> {
        let (last, mut rows, mut points) = (layout.vars() - 1, Vec::new(), 0);
        let mut exponents = Exponents::from_elem(0, layout.vars());
        loop {
            limits::poll()?;
            let length = outline.degrees[last].min(outline.total - exponents.iter().sum::<u64>()) as usize + 1;
            rows.push(Row { monomial: layout.pack(&exponents)[0], start: points, length });
            points += length;
            limits::reserve((points * bytes_per_point) as f64)?;
            let can_rise = |&var: &usize| {
                exponents[var] < outline.degrees[var] && exponents[..=var].iter().sum::<u64>() < outline.total
            };
            let Some(var) = (0..last).rfind(can_rise) else { break };
            exponents[var] += 1;
            exponents[var + 1..].fill(0);
        }
        let lines = (0..last).map(|var| Self::lines_along(&rows, layout, var)).collect();
        Ok(Self { layout, rows, lines, points })
    }

    fn lines_along(rows: &[Row], layout: Layout, var: usize) -> Vec<Row> {
        let (slot, mut above, mut below) = (layout.slot(var), vec![usize::MAX; rows.len()], 0);
        for (index, row) in rows.iter().enumerate().filter(|(_, row)| slot.get(&[row.monomial]) > 0) {
            below += rows[below..].iter().take_while(|lower| lower.monomial < row.monomial - (1 << slot.shift)).count();
            above[below] = index;
        }
        let starts = (0..rows.len()).filter(|&index| slot.get(&[rows[index].monomial]) == 0);
        let line =
            |start| std::iter::successors(Some(start), |&index| Some(above[index]).filter(|&next| next != usize::MAX));
        starts.flat_map(line).map(|index| rows[index]).collect()
    }

    /// The index of a point.
    fn place(&self, monomial: u64) -> usize {
        let row = &self.rows[self.rows.partition_point(|row| row.monomial <= monomial) - 1];
        row.start + (monomial - row.monomial) as usize
    }

    /// Transforms every line of points, along each variable in turn.
    fn each_line<const W: usize>(&self, values: &mut [Wrapping<W>], transform: fn(&mut [Wrapping<W>])) -> Result<()> {
        let mut gathered = Vec::new();
        for (var, rows) in self.lines.iter().enumerate() {
            let slot = self.layout.slot(var);
            for mut line in rows.chunk_by(|_, next| slot.get(&[next.monomial]) > 0) {
                limits::poll()?;
                for column in 0..line[0].length {
                    line = &line[..line.iter().rposition(|row| row.length > column).map_or(0, |top| top + 1)];
                    if line.len() < 2 {
                        break;
                    }
                    gathered.clear();
                    gathered.extend(line.iter().map(|row| values[row.start + column]));
                    transform(&mut gathered);
                    line.iter().zip(&gathered).for_each(|(row, value)| values[row.start + column] = *value);
                }
            }
        }
        for row in &self.rows {
            limits::poll()?;
            transform(&mut values[row.start..][..row.length]);
        }
        Ok(())
    }
}

/// From the powers of x to the binomials C(x, k).
fn to_binomials<const W: usize>(line: &mut [Wrapping<W>]) {
    for node in 1..line.len() {
        let mut above = Wrapping::ZERO;
        for value in line[node..].iter_mut().rev() {
            *value = value.add(above.scale(node as u64));
            above = *value;
        }
        line[node..].iter_mut().for_each(|value| *value = value.scale(node as u64));
    }
}

/// From the binomials to the values at 0, 1, 2, ….
fn to_values<const W: usize>(line: &mut [Wrapping<W>]) {
    for start in (1..line.len()).rev() {
        let mut sum = line[start - 1];
        for value in &mut line[start..] {
            sum = sum.add(*value);
            *value = sum;
        }
    }
}

/// The inverse of [`to_values`].
fn to_differences<const W: usize>(line: &mut [Wrapping<W>]) {
    for start in 1..line.len() {
        let mut before = line[start - 1];
        for value in &mut line[start..] {
            (*value, before) = (value.sub(before), *value);
        }
    }
}

/// From the falling powers x·(x − 1)·…·(x − k + 1) to the powers.
fn to_powers<const W: usize>(line: &mut [Wrapping<W>]) {
    for node in (1..line.len()).rev() {
        let mut above = Wrapping::ZERO;
        for value in line[node..].iter_mut().rev() {
            (*value, above) = (value.sub(above.scale(node as u64)), *value);
        }
    }
}

fn values_on<const W: usize>(f: &Terms<Integer>, whole: &Staircase) -> Result<Vec<Wrapping<W>>> {
    let own = Staircase::new(f.layout, &Outline::of(f), 8 * W)?;
    let mut coeffs = vec![Wrapping::ZERO; own.points];
    f.iter().for_each(|(c, monomial)| coeffs[own.place(monomial[0])] = Wrapping::new(c));
    own.each_line(&mut coeffs, to_binomials)?;
    let mut values = vec![Wrapping::ZERO; whole.points];
    for row in &own.rows {
        values[whole.place(row.monomial)..][..row.length].copy_from_slice(&coeffs[row.start..][..row.length]);
    }
    whole.each_line(&mut values, to_values).map(|()| values)
}

fn product_in<const W: usize>(a: &Terms<Integer>, b: &Terms<Integer>, outline: &Outline) -> Result<Terms<Integer>> {
    let (layout, whole) = (a.layout, Staircase::new(a.layout, outline, 16 * W)?);
    let second = || (!std::ptr::eq(a, b)).then(|| values_on::<W>(b, &whole)).transpose();
    let (values, other) = parallel::join(whole.points >= PARALLEL_POINTS, || values_on::<W>(a, &whole), second);
    let (mut values, other) = (values?, other?);
    (0..values.len()).for_each(|index| values[index] = values[index].mul(other.as_ref().unwrap_or(&values)[index]));
    drop(other);
    whole.each_line(&mut values, to_differences)?;
    // For each k!, the inverse of its odd part, and its twos. Every coefficient stays multiplied by the most twos.
    let mut reciprocals = vec![(Wrapping::<W>::new(&Integer::ONE), 0)];
    for k in 1..=outline.total {
        let ((odd, twos), more) = (reciprocals[k as usize - 1], k.trailing_zeros());
        reciprocals.push((odd.unscale(k >> more), twos + u64::from(more)));
    }
    let (one, most_twos) = (reciprocals[0], reciprocals[outline.total as usize].1);
    let lifts = (0..=most_twos)
        .map(|twos| Ok(Wrapping::new(&Integer::ONE.shl(most_twos - twos)?)))
        .collect::<Result<Vec<_>>>()?;
    for row in &whole.rows {
        limits::poll()?;
        let factors = layout.unpack(&[row.monomial]).into_iter().map(|exponent| reciprocals[exponent as usize]);
        let (odd, twos) = factors.fold(one, |(odd, twos), (own, more)| (odd.mul(own), twos + more));
        for (value, (own, more)) in values[row.start..][..row.length].iter_mut().zip(&reciprocals) {
            *value = value.mul(odd.mul(*own)).mul(lifts[(twos + more) as usize]);
        }
    }
    whole.each_line(&mut values, to_powers)?;
    let mut product = Terms::with_capacity(layout, values.len());
    for row in whole.rows.iter().rev() {
        limits::poll()?;
        for (exponent, value) in
            values[row.start..][..row.length].iter().enumerate().rev().filter(|(_, value)| value.0 != [0; W])
        {
            product.push(value.shr(most_twos).integer(), &[row.monomial + exponent as u64]);
        }
    }
    Ok(product)
}
