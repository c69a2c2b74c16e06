//! Each panel's export menu. The worker writes the file, since only it has all of a large table.

use js_sys::Promise;
use lextern_worksheet::export::Format;
use lextern_worksheet::{Body, Message};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, future_to_promise, spawn_local};
use yew::prelude::*;

use super::Scene;
use crate::browser::transfer;
use crate::jobs::{Answer, Job};
use crate::say;
use crate::widgets::{Menu, icons};

/// A file that the page can give.
#[derive(Clone, Copy)]
enum File {
    Text(Format),
    Png,
}

#[derive(Clone, Copy)]
enum Way {
    Download(File),
    /// In several forms at once, each with its media type.
    Copy(&'static [(&'static str, File)]),
}

pub(super) fn menu(scene: &Scene) -> Html {
    let (label, scene) = (scene.page.text(say::export()), scene.clone());
    let content = Callback::from(move |()| {
        ways(&scene.panel().body).into_iter().map(|(label, way)| entry(&scene, label, way)).collect()
    });
    html! { <Menu {label} icon={icons::EXPORT} {content} /> }
}

fn ways(body: &Body) -> Vec<(Message, Way)> {
    let download = |format: Format| (say::download(format.label()), Way::Download(File::Text(format)));
    match body {
        Body::Picture(_) => vec![
            (say::copy_picture(), Way::Copy(&[("image/png", File::Png)])),
            (say::copy_as(Format::Tikz.label()), Way::Copy(&[("text/plain", File::Text(Format::Tikz))])),
            download(Format::Svg),
            (say::download(say::format_png()), Way::Download(File::Png)),
            download(Format::Tikz),
            download(Format::Dot),
        ],
        _ if Format::Source.suits(body) => vec![
            (say::copy_as(Format::Source.label()), Way::Copy(&[("text/plain", File::Text(Format::Source))])),
            download(Format::Source),
        ],
        Body::Table(_) => vec![
            (
                say::copy_table(),
                Way::Copy(&[("text/html", File::Text(Format::Html)), ("text/plain", File::Text(Format::Tsv))]),
            ),
            (say::copy_as(Format::Markdown.label()), Way::Copy(&[("text/plain", File::Text(Format::Markdown))])),
            download(Format::Latex),
            download(Format::Markdown),
            download(Format::Csv),
        ],
    }
}

fn entry(scene: &Scene, label: Message, way: Way) -> Html {
    let (label, scene) = (scene.page.text(label), scene.clone());
    let onclick = Callback::from(move |_| {
        let scene = scene.clone();
        spawn_local(async move { send(&scene, way).await.into_iter().for_each(|message| scene.page.toast(message)) });
    });
    html! { <button class="entry" {onclick}>{label}</button> }
}

/// Returns what to tell the user.
async fn send(scene: &Scene, way: Way) -> Option<Message> {
    match way {
        Way::Copy(forms) => {
            let copied = transfer::copy_blobs(
                forms.iter().map(|&(media_type, file)| (media_type, blob(scene, file, media_type))).collect(),
            )
            .await;
            Some(if copied.is_ok() { say::copied() } else { say::not_copied() })
        }
        Way::Download(file) => {
            let name = format!(
                "{}.{}",
                scene.panel().id.name(),
                if let File::Text(format) = file { format.extension() } else { "png" }
            );
            let name = scene.panel().file.clone().unwrap_or(name);
            let made = JsFuture::from(blob(scene, file, "application/octet-stream")).await;
            made.and_then(|blob| transfer::download(blob.unchecked_ref(), &name))
                .err()
                .map(|why| serde_wasm_bindgen::from_value(why).unwrap_or(say::worker_failed()))
        }
    }
}

/// A promise of the panel as it stands.
fn blob(scene: &Scene, file: File, media_type: &'static str) -> Promise {
    let query = |format| Job::Export((*scene.solved.request).clone(), scene.panel().id, scene.step, format);
    let text = Promise::new(&mut |resolve, reject| {
        let reply = Callback::from(move |answer| {
            _ = match answer {
                Answer::Progress(_) => return,
                Answer::File(text, _) => resolve.call1(&JsValue::NULL, &text.into()),
                Answer::Failed(why) => {
                    reject.call1(&JsValue::NULL, &serde_wasm_bindgen::to_value(&why).unwrap_or_default())
                }
                _ => reject.call0(&JsValue::NULL),
            };
        });
        scene.page.client.ask(query(if let File::Text(format) = file { format } else { Format::Svg }), reply);
    });
    future_to_promise(async move {
        let text = JsFuture::from(text).await?.as_string().unwrap_or_default();
        Ok(if let File::Png = file { transfer::png(&text).await? } else { transfer::blob(&text, media_type)? }.into())
    })
}
