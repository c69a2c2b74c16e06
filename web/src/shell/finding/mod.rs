use lextern_worksheet::{Kind, View};
use yew::prelude::*;

use crate::state::Page;
#[derive(Properties, PartialEq)]
pub struct A {
    pub page: Page,
    pub kind: Kind,
    pub view: View,
}
#[derive(Properties, PartialEq)]
pub struct S {
    pub page: Page,
    pub kind: Kind,
}
#[derive(Properties, PartialEq)]
pub struct W {
    pub page: Page,
}
#[component]
pub fn About(_: &A) -> Html {
    Html::default()
}
#[component]
pub fn Search(_: &S) -> Html {
    Html::default()
}
#[component]
pub fn Welcome(_: &W) -> Html {
    Html::default()
}
