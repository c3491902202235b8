//! The product of dense integer polynomials by evaluation and interpolation, after van der Hoeven and Schost.
//!
//! The monomials that the product can have, with each degree and the total degree bounded, form a staircase. Its
//! exponents also serve as the points, and on a staircase Newton's method works one variable at a time. At the nodes
//! 0, 1, 2, … it needs only differences, products by small numbers and one division by factorials. So everything runs
//! modulo a power of two, in a few words with no reduction; the division costs as many bits as the factorials have twos.

use std::ops::Range;

use super::wrapping::Wrapping;
use crate::algebra::integer::Integer;
use crate::algebra::mpoly::Terms;
use crate::algebra::mpoly::layout::{Exponents, Layout};
use crate::algebra::{Result, limits, parallel};

/// The numbers of words that the arithmetic comes in.
const WIDTHS: [u64; 4] = [2, 3, 5, 8];
/// Nanoseconds for each point: in all, for each variable, and for each word and unit of the point's total degree.
const POINT_COST: f64 = 70.0;
const VARIABLE_COST: f64 = 25.0;
const STEP_COST: f64 = 1.0;
/// From this many points, the work is shared among threads,
const PARALLEL_POINTS: usize = 5000;
/// in tasks of about this many.
const TASK_POINTS: usize = 2000;

/// Bounds on a polynomial's degree in each variable, and on its total degree.
pub(in crate::algebra::mpoly) struct Outline {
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
pub(in crate::algebra::mpoly) fn product(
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
    /// For each variable but the last, the indices of all rows in lines along it. A line starts where the exponent is 0.
    lines: Vec<Vec<usize>>,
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

    fn lines_along(rows: &[Row], layout: Layout, var: usize) -> Vec<usize> {
        let (slot, mut above, mut below) = (layout.slot(var), vec![usize::MAX; rows.len()], 0);
        for (index, row) in rows.iter().enumerate().filter(|(_, row)| slot.get(&[row.monomial]) > 0) {
            below += rows[below..].iter().take_while(|lower| lower.monomial < row.monomial - (1 << slot.shift)).count();
            above[below] = index;
        }
        let starts = (0..rows.len()).filter(|&index| slot.get(&[rows[index].monomial]) == 0);
        let line =
            |start| std::iter::successors(Some(start), |&index| Some(above[index]).filter(|&next| next != usize::MAX));
        starts.flat_map(line).collect()
    }

    /// The index of a point.
    fn place(&self, monomial: u64) -> usize {
        let row = &self.rows[self.rows.partition_point(|row| row.monomial <= monomial) - 1];
        row.start + (monomial - row.monomial) as usize
    }

    /// Runs `work` on every item, on all threads if there are many points.
    fn share<T: Send>(&self, items: &mut [T], work: impl Fn(&mut T) -> Result<()> + Sync) -> Result<()> {
        let size = items.len().div_ceil(self.points.div_ceil(TASK_POINTS)).max(1);
        let task = |items: &mut [T]| items.iter_mut().try_for_each(|item| limits::poll().and_then(|()| work(item)));
        parallel::map(self.points >= PARALLEL_POINTS, items.chunks_mut(size), task).into_iter().collect()
    }

    /// Runs `work` on the indices and values of each run of rows that agree in the first variable.
    fn each_slab<T: Send>(
        &self,
        mut values: &mut [T],
        work: impl Fn(Range<usize>, &mut [T]) -> Result<()> + Sync,
    ) -> Result<()> {
        let (slot, mut slabs, mut start) = (self.layout.slot(0), Vec::new(), 0);
        while let Some(first) = self.rows.get(start) {
            let end = self.rows.partition_point(|row| slot.get(&[row.monomial]) <= slot.get(&[first.monomial]));
            let length = self.rows.get(end).map_or(self.points, |next| next.start) - first.start;
            slabs.push((start..end, values.split_off_mut(..length).unwrap_or_default()));
            start = end;
        }
        self.share(&mut slabs, |(rows, values)| work(rows.clone(), values))
    }

    /// The parts of `values` that belong to these rows.
    fn cut<'a, T>(&self, rows: Range<usize>, mut values: &'a mut [T]) -> impl Iterator<Item = (&Row, &'a mut [T])> {
        self.rows[rows].iter().map(move |row| (row, values.split_off_mut(..row.length).unwrap_or_default()))
    }

    fn each_row<T: Send>(&self, values: &mut [T], work: impl Fn(&Row, &mut [T]) + Sync) -> Result<()> {
        self.each_slab(values, |rows, values| {
            self.cut(rows, values).try_for_each(|(row, values)| limits::poll().map(|()| work(row, values)))
        })
    }

    /// Transforms the lines along a variable within some rows, which hold them whole.
    fn along<T: Copy + Send>(
        &self,
        var: usize,
        rows: Range<usize>,
        values: &mut [T],
        transform: fn(&mut [T]),
    ) -> Result<()> {
        let (slot, order) = (self.layout.slot(var), &self.lines[var][rows.clone()]);
        let mut parts: Vec<_> = self.cut(rows.clone(), values).map(|(_, part)| part).collect();
        let mut ordered: Vec<_> = order.iter().map(|&index| std::mem::take(&mut parts[index - rows.start])).collect();
        let mut rest = &mut ordered[..];
        let lines = order.chunk_by(|_, &next| slot.get(&[self.rows[next].monomial]) > 0);
        let mut lines = lines.filter_map(|line| rest.split_off_mut(..line.len()));
        if var > 0 {
            return lines.try_for_each(|line| each_column(line, transform));
        }
        self.share(&mut lines.collect::<Vec<_>>(), |line| each_column(line, transform))
    }

    /// Transforms every line of points, along each variable in turn.
    fn each_line<T: Copy + Send>(&self, values: &mut [T], transform: fn(&mut [T])) -> Result<()> {
        if !self.lines.is_empty() {
            self.along(0, 0..self.rows.len(), values, transform)?;
        }
        // The other variables stay inside a slab, and so in one core's cache.
        self.each_slab(values, |rows, values| {
            (1..self.lines.len()).try_for_each(|var| self.along(var, rows.clone(), values, transform))?;
            self.cut(rows, values).try_for_each(|(_, row)| limits::poll().map(|()| transform(row)))
        })
    }
}

/// Transforms each column of rows that get no longer.
fn each_column<T: Copy>(mut rows: &mut [&mut [T]], transform: fn(&mut [T])) -> Result<()> {
    let mut gathered = Vec::with_capacity(rows.len());
    for column in 0..rows.get(1).map_or(0, |second| second.len()) {
        limits::poll()?;
        let height = rows.iter().rposition(|row| row.len() > column).map_or(0, |top| top + 1);
        rows = &mut rows[..height];
        gathered.clear();
        gathered.extend(rows.iter().map(|row| row[column]));
        transform(&mut gathered);
        rows.iter_mut().zip(&gathered).for_each(|(row, value)| row[column] = *value);
    }
    Ok(())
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

/// A polynomial in the basis of binomials, on its own staircase.
type Binomials<const W: usize> = (Staircase, Vec<Wrapping<W>>);

fn in_binomials<const W: usize>(f: &Terms<Integer>) -> Result<Binomials<W>> {
    let own = Staircase::new(f.layout, &Outline::of(f), 8 * W)?;
    let mut coeffs = vec![Wrapping::ZERO; own.points];
    f.iter().for_each(|(c, monomial)| coeffs[own.place(monomial[0])] = Wrapping::new(c));
    own.each_line(&mut coeffs, to_binomials).map(|()| (own, coeffs))
}

fn values_on<const W: usize>((own, coeffs): Binomials<W>, whole: &Staircase) -> Result<Vec<Wrapping<W>>> {
    let mut values = vec![Wrapping::ZERO; whole.points];
    for row in &own.rows {
        values[whole.place(row.monomial)..][..row.length].copy_from_slice(&coeffs[row.start..][..row.length]);
    }
    whole.each_line(&mut values, to_values).map(|()| values)
}

fn product_in<const W: usize>(a: &Terms<Integer>, b: &Terms<Integer>, outline: &Outline) -> Result<Terms<Integer>> {
    let (layout, large) = (a.layout, a.len() + b.len() >= PARALLEL_POINTS);
    let second = || (!std::ptr::eq(a, b)).then(|| in_binomials::<W>(b)).transpose();
    let operands = || parallel::join(large, || in_binomials::<W>(a), second);
    let (whole, (first, second)) = parallel::join(large, || Staircase::new(layout, outline, 16 * W), operands);
    let (whole, first, second) = (whole?, first?, second?);
    let shared = whole.points >= PARALLEL_POINTS;
    let (values, other) =
        parallel::join(shared, || values_on(first, &whole), || second.map(|f| values_on(f, &whole)).transpose());
    let (mut values, other) = (values?, other?);
    whole.each_row(&mut values, |row, values| {
        for (index, value) in (row.start..).zip(values) {
            *value = value.mul(other.as_ref().map_or(*value, |other| other[index]));
        }
    })?;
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
    whole.each_row(&mut values, |row, values| {
        let factors = layout.unpack(&[row.monomial]).into_iter().map(|exponent| reciprocals[exponent as usize]);
        let (odd, twos) = factors.fold(one, |(odd, twos), (own, more)| (odd.mul(own), twos + more));
        for (value, (own, more)) in values.iter_mut().zip(&reciprocals) {
            *value = value.mul(odd.mul(*own)).mul(lifts[(twos + more) as usize]);
        }
    })?;
    whole.each_line(&mut values, to_powers)?;
    let occurs = |value: &Wrapping<W>| value.0 != [0; W];
    let monomials = || {
        let mut monomials = Vec::with_capacity(values.len());
        for row in whole.rows.iter().rev() {
            let exponents = (0..row.length).rev().filter(|exponent| occurs(&values[row.start + exponent]));
            monomials.extend(exponents.map(|exponent| row.monomial + exponent as u64));
        }
        monomials
    };
    let coeffs = || {
        let mut coeffs: Vec<_> = values.iter().map(|_| Integer::ZERO).collect();
        let mut parts: Vec<_> = coeffs.chunks_mut(TASK_POINTS).zip(values.rchunks(TASK_POINTS)).collect();
        whole.share(&mut parts, |(coeffs, values)| {
            coeffs
                .iter_mut()
                .zip(values.iter().rev())
                .for_each(|(c, value)| c.replace_zero(value.shr(most_twos).integer()));
            Ok(())
        })?;
        coeffs.retain(|c| !c.is_zero());
        Ok(coeffs)
    };
    let (coeffs, monomials) = parallel::join(shared, coeffs, monomials);
    coeffs.map(|coeffs| Terms { layout, coeffs, monomials })
}
