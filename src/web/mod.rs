//! The page. `app` uses `pages`, which use `list`, then `components`, then `platform`.

mod app;
mod components;
mod list;
mod pages;
mod platform;

/// Replaces the loading message with the page.
pub fn show() {
    if let Some(root) = gloo::utils::document().get_element_by_id("app") {
        platform::pool::warm_up();
        root.set_inner_html("");
        yew::Renderer::<app::App>::with_root(root).render();
    }
}
