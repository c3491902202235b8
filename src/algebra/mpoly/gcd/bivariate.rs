//! The gcd of dense polynomials in x and y over a field, by Brown's evaluation and interpolation.

use std::sync::OnceLock;

use super::bounds::{Bounds, Target};
use crate::algebra::mpoly::lift::{
    Bivariate, Images, Nodes, WorkField, anchored, content, gcd_up_to_scalar, invert_all, powers, trimmed,
};
use crate::algebra::random::Rng;
use crate::algebra::{Result, limits};

/// Sets of values of y that are tried for one image.
const NODE_ATTEMPTS: u64 = 4;

/// The target's images in the first variable x and another, y.
pub(super) struct GcdImages<'a, F: WorkField> {
    field: &'a F,
    bounds: &'a Bounds,
    target: Target,
    var: usize,
    /// The target's degree in y.
    degree: usize,
    /// The value of y at which the target is known.
    anchor: &'a F::Elem,
    seed: u64,
    /// The number of values of y that the first image really needed.
    length: OnceLock<usize>,
    shared: OnceLock<Option<Values<F>>>,
}

/// A multiple of the target's leading or trailing coefficient in x. It gives the univariate images a common scale.
struct Scale<F: WorkField> {
    coefficient: Vec<F::Elem>,
    is_trailing: bool,
}

/// Values of y, with their powers.
struct Values<F: WorkField> {
    nodes: Nodes<F>,
    powers: Vec<Vec<F::Elem>>,
}

impl<'a, F: WorkField> GcdImages<'a, F> {
    pub fn new(field: &'a F, bounds: &'a Bounds, target: Target, var: usize, anchor: &'a F::Elem, seed: u64) -> Self {
        let degree = bounds.degrees_of(target)[var] as usize;
        Self { field, bounds, target, var, degree, anchor, seed, length: OnceLock::new(), shared: OnceLock::new() }
    }

    fn values(&self, length: usize, attempt: u64) -> Result<Option<Values<F>>> {
        let mut rng = Rng::new(self.seed.wrapping_add(attempt));
        let Some(nodes) = Nodes::random(self.field, length, &mut rng)? else { return Ok(None) };
        let degree = self.bounds.operands[0][self.var].max(self.bounds.operands[1][self.var]) as usize;
        limits::reserve(length as f64 * degree as f64 * size_of::<F::Elem>() as f64)?;
        let powers = nodes.points().iter().map(|node| powers(self.field, node, degree)).collect::<Result<_>>()?;
        Ok(Some(Values { nodes, powers }))
    }

    /// From the operands' coefficients at one end.
    fn scale(&self, ends: [&Vec<F::Elem>; 2], is_trailing: bool) -> Result<Scale<F>> {
        let coefficient = match self.target {
            Target::Gcd => gcd_up_to_scalar(self.field, ends[0].clone(), ends[1].clone())?,
            Target::Cofactor(index) => ends[index].clone(),
        };
        Ok(Scale { coefficient, is_trailing })
    }

    /// The multiple of the target that `scale` describes, from `length` values of y.
    fn multiple(&self, operands: [&Bivariate<F>; 2], scale: &Scale<F>, length: usize) -> Result<Option<Bivariate<F>>> {
        if self.length.get().is_some() && self.shared.get().is_none() {
            let values = self.values(length, 0)?;
            self.shared.get_or_init(|| values);
        }
        if let Some(Some(values)) = self.shared.get()
            && let Some(multiple) = self.interpolate(operands, scale, values)?
        {
            return Ok(Some(multiple));
        }
        for attempt in 1..=NODE_ATTEMPTS {
            if let Some(values) = self.values(length, attempt)?
                && let Some(multiple) = self.interpolate(operands, scale, &values)?
            {
                return Ok(Some(multiple));
            }
        }
        Ok(None)
    }

    fn interpolate(
        &self,
        operands: [&Bivariate<F>; 2],
        scale: &Scale<F>,
        values: &Values<F>,
    ) -> Result<Option<Bivariate<F>>> {
        let field = self.field;
        let (mut matrix, mut leads) = (Vec::new(), Vec::with_capacity(values.powers.len()));
        for powers in &values.powers {
            limits::poll()?;
            let at_node = |f: &Bivariate<F>| f.iter().map(|row| field.dot(row, powers)).collect::<Result<Vec<_>>>();
            let images = [at_node(operands[0])?, at_node(operands[1])?];
            if images.iter().any(|image| image.last().is_none_or(|top| field.is_zero(top))) {
                return Ok(None);
            }
            let Some(image) = univariate_image(field, images, self.bounds.gcd[0], self.target)? else {
                return Ok(None);
            };
            leads.extend(if scale.is_trailing { image.first() } else { image.last() }.cloned());
            matrix.extend(image);
        }
        let width = matrix.len() / leads.len();
        let Some(inverses) = invert_all(field, &leads)? else { return Ok(None) };
        for ((row, inverse), powers) in matrix.chunks_exact_mut(width).zip(&inverses).zip(&values.powers) {
            let factor = field.mul(inverse, &field.dot(&scale.coefficient, powers)?)?;
            row.iter_mut().try_for_each(|c| field.mul_assign(c, &factor))?;
        }
        // A sparse target has few powers of x, and only those are interpolated.
        let used: Vec<usize> =
            (0..width).filter(|&k| matrix[k..].iter().step_by(width).any(|c| !field.is_zero(c))).collect();
        if used.len() < width {
            matrix = matrix.chunks_exact(width).flat_map(|row| used.iter().map(|&k| row[k].clone())).collect();
        }
        let line: Vec<usize> = (0..leads.len()).collect();
        values.nodes.to_newton(field, &mut matrix, used.len(), &line)?;
        values.nodes.to_monomial(field, &mut matrix, used.len(), &line)?;
        let mut rows = vec![Vec::new(); width];
        for (column, &k) in used.iter().enumerate() {
            rows[k] = trimmed(field, matrix[column..].iter().step_by(used.len()).cloned().collect());
        }
        Ok(Some(rows))
    }

    /// The target, from its multiple by a polynomial in y.
    fn without_surplus(&self, multiple: Bivariate<F>, operands: [&Bivariate<F>; 2]) -> Result<Option<Bivariate<F>>> {
        let field = self.field;
        let surplus = content(field, Vec::new(), &multiple)?;
        let own = match self.target {
            Target::Gcd => content(field, content(field, surplus.clone(), operands[0])?, operands[1])?,
            Target::Cofactor(index) => {
                let whole = content(field, Vec::new(), operands[index])?;
                let common = content(field, whole.clone(), operands[1 - index])?;
                field.poly_try_div(&whole, &common)?.unwrap_or(whole)
            }
        };
        let Some(divisor) = field.poly_try_div(&surplus, &own)? else { return Ok(None) };
        multiple.iter().map(|row| field.poly_try_div(row, &divisor)).collect()
    }
}

impl<F: WorkField> Images<F> for GcdImages<'_, F> {
    fn cost(&self) -> f64 {
        let [a, b] = &self.bounds.operands;
        let (steps, width) = ((a[0].min(b[0]) - self.bounds.gcd[0] + 1) as f64, a[0].max(b[0]) as f64);
        let evaluation = (a[0] * a[self.var] + b[0] * b[self.var]) as f64 / 2.0;
        1500.0 + (self.degree + 1) as f64 * (200.0 + evaluation + 4.0 * steps * width)
    }

    fn image(&self, inputs: &[Bivariate<F>], known: &[Vec<F::Elem>]) -> Result<Option<Vec<Bivariate<F>>>> {
        let (field, operands) = (self.field, [&inputs[0], &inputs[1]]);
        let tops = [0, 1].map(|index| operands[index].get(self.bounds.operands[index][0] as usize));
        let [Some(left), Some(right)] = tops else { return Ok(None) };
        let (mut scale, most) = (
            self.scale([left, right], false)?,
            self.bounds.operands[0][self.var].max(self.bounds.operands[1][self.var]),
        );
        let bottoms = operands.map(|f| &f[0]);
        if scale.coefficient.len() > 1 && bottoms.iter().all(|row| !row.is_empty()) {
            scale = std::cmp::min_by_key(scale, self.scale(bottoms, true)?, |scale| scale.coefficient.len());
        }
        let length =
            self.length.get().copied().unwrap_or((scale.coefficient.len() + self.degree).min(most as usize + 1));
        let Some(multiple) = self.multiple(operands, &scale, length)? else { return Ok(None) };
        let needed = multiple.iter().map(Vec::len).max().unwrap_or(0);
        self.length.get_or_init(|| needed);
        let image = if needed > self.degree + 1 { self.without_surplus(multiple, operands)? } else { Some(multiple) };
        let Some(image) = image else { return Ok(None) };
        Ok(anchored(field, image, self.anchor, &known[0])?.map(|image| vec![image]))
    }
}

/// The target of two univariate polynomials up to a scalar, if their gcd has the expected degree.
pub(super) fn univariate_image<F: WorkField>(
    field: &F,
    operands: [Vec<F::Elem>; 2],
    degree: u64,
    target: Target,
) -> Result<Option<Vec<F::Elem>>> {
    let multiple = if let Target::Cofactor(index) = target { Some(operands[index].clone()) } else { None };
    let [a, b] = operands;
    let g = gcd_up_to_scalar(field, a, b)?;
    match multiple {
        _ if g.len() as u64 != degree + 1 => Ok(None),
        Some(multiple) => field.poly_try_div(&multiple, &g),
        None => Ok(Some(g)),
    }
}
