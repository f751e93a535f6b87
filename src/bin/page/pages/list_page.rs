//! What the pages with a list have in common: reading their link, and changing its parameters by name.

use std::fmt::Display;
use std::rc::Rc;

use orbitone::Result;
use orbitone::list::{Parameter, Route};
use orbitone::sets::Reading;
use orbitone::text::{Link, Params};
use orbitone::worker::links::{Check, Checked, Open, QueryText};
use yew::prelude::*;

use super::frame::{Opened, PageView, parameters, use_title_and_address};
use crate::components::address::use_here;
use crate::components::field::{Edit, Edited, Field, edit_with};
use crate::components::group::GroupChoice;
use crate::components::hooks::use_answer_if;
use crate::components::notice::sentence;
use crate::components::staff::tempo_box;
use crate::list::ListView;
use crate::platform::pool::ask;

/// What a page adds to the box of a setting. The rest comes from the parameter.
#[derive(Default)]
pub(super) struct Setting {
    /// What the number counts.
    pub unit: &'static str,
    /// What a blank box means.
    pub blank: &'static str,
    /// The value and the limits, where they follow from other parameters.
    pub value: Option<usize>,
    pub limits: Option<(usize, usize)>,
}

pub(super) trait ListPage: PageView {
    /// The name of the list that a link to this page means.
    fn route<'a>(page: &'a str, _: &Params) -> &'a str {
        page
    }

    /// From the list, the numbers of the selected object, and the parameters that only this page knows.
    fn new(list: ListView, object: Vec<usize>, params: &mut Params) -> Self;

    fn list(&self) -> &ListView;

    fn list_mut(&mut self) -> &mut ListView;

    /// Makes other parameters fit one that the user has changed, before they are checked.
    fn make_room(&self, _query: &mut QueryText, _changed: &str) {}

    /// Takes another query, and keeps as much of the selected object as fits it.
    fn follow(&mut self, query: QueryText);

    /// The question whether a parameter can have this value, or none.
    fn check(&self, name: &str, value: Option<&str>) -> Check {
        let mut query = self.list().query.clone();
        let is_new_n = name == "n" && value.map(str::trim) != query.get("n");
        if is_new_n {
            query.remove_if(|parameter| parameter.depends_on_n);
        }
        match value {
            Some(value) => query.set(name, value),
            None => query.remove(name),
        }
        if is_new_n || name != "n" {
            self.make_room(&mut query, name);
        }
        Check { query, changed: name.into() }
    }

    /// The link with a parameter set to one of a few known values, unless that is refused.
    fn with(&self, name: &str, value: impl Display) -> Option<Link> {
        let checked = self.check(name, Some(&value.to_string())).at_once().ok()?;
        Some(self.after(|view| view.follow(checked.query)))
    }

    /// The view with another n.
    async fn resized(&self, n: usize) -> Result<Self> {
        let mut view = self.clone();
        if n != self.list().n() {
            view.follow(checked(self.check("n", Some(&n.to_string()))).await?.query);
        }
        Ok(view)
    }

    /// What the box of a parameter does. A blank box leaves the parameter out, unless the list needs it.
    fn edit_parameter(self: &Rc<Self>, parameter: Parameter) -> Edit {
        edit_with(self, move |view, text| async move {
            let value = Some(&*text).filter(|text| !text.trim().is_empty() || parameter.default.is_some());
            let Checked { query, reading } = checked(view.check(parameter.name, value)).await?;
            let about = reading.as_ref().map(read_as).unwrap_or_default();
            Ok(Edited { link: view.after(|view| view.follow(query)), about })
        })
    }

    /// What a parameter means, in a sentence.
    fn help(&self, name: &str) -> AttrValue {
        self.list().query.parameter(name).map(|parameter| sentence(parameter.help)).unwrap_or_default().into()
    }

    /// The box of a setting.
    fn setting(self: &Rc<Self>, name: &str, setting: Setting) -> Html {
        let query = &self.list().query;
        let field = |parameter| setting_field(query, parameter, setting, self.edit_parameter(parameter));
        query.parameter(name).map(field).unwrap_or_default()
    }

    fn tempo_box(self: &Rc<Self>) -> Html {
        let view = self.clone();
        tempo_box(self.list().tempo, move |tempo| view.after(|view| view.list_mut().tempo = tempo))
    }

    fn group_choice(self: &Rc<Self>, help: AttrValue) -> Html {
        let Some(parameter) = self.list().query.parameter("group") else { return Html::default() };
        let view = self.clone();
        let choose = move |group: &'static str| view.with("group", group);
        let edit = self.edit_parameter(parameter);
        html! { <GroupChoice group={self.list().group().to_owned()} {choose} {edit} {help} /> }
    }
}

fn setting_field(query: &QueryText, parameter: Parameter, setting: Setting, edit: Edit) -> Html {
    let value = query.get(parameter.name).map(String::from).or(setting.value.map(|value| value.to_string()));
    let placeholder = if setting.blank.is_empty() { parameter.example } else { setting.blank };
    html! {
        <Field
            label={parameter.label} hint={setting.unit} help={sentence(parameter.help)} {placeholder}
            value={value.unwrap_or_default()} range={setting.limits.or(parameter.limits)} {edit}
        />
    }
}

async fn checked(check: Check) -> Result<Checked> {
    if check.query.is_light() { check.at_once() } else { ask(check).await? }
}

/// How a typed set was understood.
pub(super) fn read_as(reading: &Reading) -> Html {
    html! {
        <>
            <p class="read-as">{ format!("Read as {}.", reading.summary()) }</p>
            for remark in &reading.remarks { <p>{ sentence(remark) }</p> }
        </>
    }
}

/// Takes the list and the object out of a link, and leaves the page's own parameters.
fn split<V: ListPage>(link: &str) -> (Open, Params) {
    let (page, mut params) = parameters::<V>(link);
    let route = Route::named(V::route(&page, &params)).unwrap_or(Route::all()[0]);
    (Open::take(route, &mut params), params)
}

/// The view of the present link. What is light in it shows at once, so a drag never waits. If there is more,
/// such as generators or a catalogue number, the view is made again when a worker has read it.
#[hook]
pub(super) fn use_list_view<V>() -> Rc<Opened<V>>
where
    V: ListPage,
{
    let link = use_here().link;
    let heavy = use_memo(link.clone(), |link| Some(split::<V>(link).0).filter(|open| !open.is_light()));
    let answer = use_answer_if((*heavy).clone());
    let opened = use_memo((link, answer.get().cloned()), |(link, read)| {
        let (open, mut params) = split::<V>(link);
        let read = read.clone().unwrap_or_else(|| open.at_once());
        let view = V::new(ListView::read(read.query, &mut params), read.object, &mut params);
        Opened::new(link, view, params, read.faults, read.remarks)
    });
    use_title_and_address(opened.clone());
    opened
}
