//! A polynomial, typeset as MathML.

use orbitone::group::{Polynomial, Term};
use yew::prelude::*;

use crate::numbers::thousands;

const SHOWN_TERMS: usize = 400;

/// Each term is a formula of its own, because browsers do not break one across lines.
pub(crate) fn formula(polynomial: &Polynomial) -> Html {
    let variable = || html! { <mi>{ polynomial.variable }</mi> };
    let power = |&(index, power): &(usize, usize)| match power {
        1 => html! { <msub>{ variable() }<mn>{ index }</mn></msub> },
        _ => html! { <msubsup>{ variable() }<mn>{ index }</mn><mn>{ power }</mn></msubsup> },
    };
    let term = |(place, (coefficient, powers)): (usize, &Term)| {
        html! {
            <math>
                if place > 0 { <mo form="infix">{ "+" }</mo> }
                if *coefficient != 1u8.into() { <mn>{ coefficient.to_string() }</mn> }
                { for powers.iter().map(power) }
            </math>
        }
    };
    let is_divided = polynomial.divisor != 1u8.into();
    let hidden = polynomial.terms.len().saturating_sub(SHOWN_TERMS);
    let rest = format!(" + {} more terms, which a copy includes", thousands(hidden));
    html! {
        <div class="formula" tabindex="0">
            if is_divided {
                <math displaystyle="true">
                    <mfrac><mn>{ 1 }</mn><mn>{ polynomial.divisor.to_string() }</mn></mfrac>
                    <mo stretchy="false">{ "(" }</mo>
                </math>
            }
            { for polynomial.terms.iter().take(SHOWN_TERMS).enumerate().map(term) }
            if hidden > 0 { <span class="hint">{ rest }</span> }
            if is_divided { <math><mo stretchy="false">{ ")" }</mo></math> }
        </div>
    }
}
