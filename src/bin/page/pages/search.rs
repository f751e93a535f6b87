//! The search form of any list, made from the conditions that its family declares.

use std::rc::Rc;

use orbitone::Error;
use orbitone::list::{Parameter, Takes, Word};
use orbitone::text::Link;
use orbitone::worker::links::QueryText;
use orbitone::worker::lists::Tally;
use yew::prelude::*;

use super::list_page::ListPage;
use crate::components::address::use_here;
use crate::components::controls::{Fold, Term};
use crate::components::field::{Edit, Field};
use crate::components::hooks::{use_answer_on_budget, use_task};
use crate::components::notice::{alerts, sentence};
use crate::numbers::abridged;

/// Whether each condition shows how many entries are left with it.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Counts {
    None,
    /// The conditions named here are costly, and counted only while they are on.
    AllBut(&'static [&'static str]),
}

/// The fold with the form, if the list has any conditions.
pub(super) fn search<V: ListPage>(view: &Rc<V>, counts: Counts) -> Html {
    let query = view.list().query.clone();
    let conditions = query.conditions().into_iter();
    let edits: Vec<_> = conditions.map(|condition| (condition, view.edit_parameter(condition))).collect();
    let mut whole = query.clone();
    whole.clear_search();
    let cleared = view.after(|view| view.follow(whole));
    html! {
        if !edits.is_empty() {
            <Fold title="Search" opens={query.is_search()}><Form {query} {edits} {cleared} {counts} /></Fold>
        }
    }
}

#[derive(Properties, PartialEq)]
struct KeepsProps {
    link: String,
}

#[function_component]
fn Keeps(KeepsProps { link }: &KeepsProps) -> Html {
    let tally = use_answer_on_budget(Some(Tally { link: link.clone() }));
    let text = tally
        .get()
        .map(|tally| format!("{}{}", if tally.is_complete { "" } else { "≥ " }, abridged(&tally.count)));
    html! { <span class="keeps" title="Classes that are left with this condition and the chosen ones">{ text }</span> }
}

/// The state of a second box, which asks for the opposite.
#[derive(PartialEq)]
struct Opposite {
    is_on: bool,
    flipped: String,
}

#[derive(Properties, PartialEq)]
struct SwitchProps {
    label: &'static str,
    help: &'static str,
    is_on: bool,
    /// The parameter's text after a click.
    flipped: String,
    #[prop_or_default]
    opposite: Option<Opposite>,
    edit: Edit,
    children: Html,
}

#[function_component]
fn Switch(props: &SwitchProps) -> Html {
    let address = use_here();
    let task = use_task();
    // With the link at which it was refused.
    let refusal = use_state(|| None::<(AttrValue, Error)>);
    let error = refusal.as_ref().filter(|(link, _)| *link == address.link).map(|(_, error)| error.clone());
    let edit = props.edit.clone();
    let enter = Callback::from(move |text| {
        let editing = edit.emit(text);
        let address = address.clone();
        let refusal = refusal.setter();
        task.start_now(async move {
            match editing.await {
                Ok(edited) => address.go(edited.link),
                Err(error) => refusal.set(Some((address.link, error))),
            }
        });
    });
    let checkbox = |is_on: bool, flipped: &String, spoken: Option<String>| {
        let flipped = flipped.clone();
        let onchange = enter.reform(move |_| flipped.clone());
        html! { <input type="checkbox" checked={is_on} aria-label={spoken} {onchange} /> }
    };
    let denial = |Opposite { is_on, flipped }: &Opposite| {
        let spoken = format!("not {}", props.label.to_lowercase());
        html! { <label class="check denial">{ checkbox(*is_on, flipped, Some(spoken)) }{ "not" }</label> }
    };
    html! {
        <>
            <div class="caption">
                <label class="check">{ checkbox(props.is_on, &props.flipped, None) }{ props.label }</label>
                <Term of={props.label} text={sentence(props.help)} />
                { props.children.clone() }
                { props.opposite.as_ref().map(denial) }
            </div>
            { alerts(error.as_slice()) }
        </>
    }
}

#[derive(Properties, PartialEq)]
struct FormProps {
    query: QueryText,
    edits: Vec<(Parameter, Edit)>,
    /// The link without any condition.
    cleared: Link,
    counts: Counts,
}

impl FormProps {
    /// How many entries the search has with this value of one condition.
    fn keeps(&self, name: &str, value: &str) -> Html {
        let Counts::AllBut(costly) = self.counts else { return Html::default() };
        if costly.contains(&name) && self.query.get(name).is_none() {
            return Html::default();
        }
        let mut narrowed = self.query.clone();
        narrowed.set(name, value);
        html! { <Keeps link={narrowed.whole_link().to_string()} /> }
    }

    fn field(&self, Parameter { name, label, help, example, limits, .. }: Parameter, edit: &Edit) -> Html {
        let value = self.query.get(name);
        let hint = if example.contains('*') { "* is any" } else { "" };
        html! {
            <Field
                {label} {hint} placeholder={example} range={limits}
                value={value.unwrap_or_default().to_owned()} {edit}
            >
                <Term of={label} text={sentence(help)} />
                { value.map(|value| self.keeps(name, value)) }
            </Field>
        }
    }

    fn switch(&self, Parameter { name, label, help, .. }: Parameter, edit: &Edit) -> Html {
        let is_on = self.query.get(name).is_some();
        let flipped = if is_on { "" } else { "1" };
        html! { <Switch {label} {help} {is_on} {flipped} {edit}>{ self.keeps(name, "1") }</Switch> }
    }

    /// The words of a parameter without any of `dropped`, and perhaps with one more.
    fn words(&self, parameter: &str, dropped: &[&str], added: Option<&str>) -> String {
        let chosen = self.query.get(parameter).into_iter().flat_map(|words| words.split(','));
        chosen.filter(|word| !dropped.contains(word)).chain(added).collect::<Vec<_>>().join(",")
    }

    fn has_word(&self, parameter: &str, word: &str) -> bool {
        self.query.get(parameter).is_some_and(|words| words.split(',').any(|own| own == word))
    }

    /// The switch for one of the words of a parameter. If it `can_deny`, a second one asks for the opposite.
    fn word(
        &self,
        parameter: &str,
        Word { name, label, help, .. }: Word,
        edit: &Edit,
        can_deny: bool,
    ) -> Html {
        let denial = format!("not-{name}");
        let flipped = |word: &str| {
            self.words(parameter, &[name, &denial], Some(word).filter(|word| !self.has_word(parameter, word)))
        };
        let is_denied = self.has_word(parameter, &denial);
        let counted = self.words(parameter, &[name, &denial], Some(if is_denied { &denial } else { name }));
        let opposite = can_deny.then(|| Opposite { is_on: is_denied, flipped: flipped(&denial) });
        html! {
            <Switch {label} {help} is_on={self.has_word(parameter, name)} flipped={flipped(name)} {opposite} {edit}>
                { self.keeps(parameter, &counted) }
            </Switch>
        }
    }
}

#[function_component]
fn Form(form: &FormProps) -> Html {
    let address = use_here();
    let mut fields = Vec::new();
    let mut switches = Vec::new();
    let mut folds = Vec::new();
    for (condition, edit) in &form.edits {
        match condition.takes {
            Takes::Nothing => switches.push(form.switch(*condition, edit)),
            Takes::Words(words) => {
                switches.extend(words.iter().map(|&word| form.word(condition.name, word, edit, false)))
            }
            Takes::Claims(words) => folds.push(html! {
                <Fold title={condition.label} opens={form.query.get(condition.name).is_some()}>
                    <div class="claims">{ for words.iter().map(|&word| form.word(condition.name, word, edit, true)) }</div>
                </Fold>
            }),
            _ => fields.push(form.field(*condition, edit)),
        }
    }
    let clear = address.to(form.cleared.clone());
    html! {
        <div class="search">
            { for fields.into_iter() }
            if !switches.is_empty() { <div>{ for switches.into_iter() }</div> }
            { for folds.into_iter() }
            <button disabled={!form.query.is_search()} onclick={clear}>{ "Clear search" }</button>
        </div>
    }
}
