//! Getting things out of the page: the clipboard, downloads, and SVG as PNG.

use gloo_timers::callback::Timeout;
use js_sys::{Array, Object, Promise, Reflect};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    Blob, BlobPropertyBag, CanvasRenderingContext2d, Clipboard, ClipboardItem, HtmlAnchorElement, HtmlCanvasElement,
    HtmlImageElement, Url,
};

use super::{document, window};

/// Pixels of a PNG for each pixel of the diagram, and the longest side that every browser's canvas allows.
const SHARPNESS: f64 = 3.0;
const LONGEST_SIDE: f64 = 4096.0;

/// Pages that are not served securely have none.
fn clipboard() -> Result<Clipboard, JsValue> {
    Some(window().navigator().clipboard()).filter(|clipboard| !clipboard.is_undefined()).ok_or(JsValue::NULL)
}

pub async fn copy_text(text: &str) -> Result<JsValue, JsValue> {
    JsFuture::from(clipboard()?.write_text(text)).await
}

/// Copies one thing in several forms, each a media type and a promise of a blob. Safari needs this call during the
/// click, before the blobs exist.
pub async fn copy_blobs(forms: Vec<(&str, Promise)>) -> Result<JsValue, JsValue> {
    let (clipboard, record) = (clipboard()?, Object::new());
    for (media_type, blob) in forms {
        Reflect::set(&record, &media_type.into(), &blob)?;
    }
    let item = ClipboardItem::new_with_record_from_str_to_blob_promise(&record)?;
    JsFuture::from(clipboard.write(&Array::of1(&item))).await
}

pub fn blob(text: &str, media_type: &str) -> Result<Blob, JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    Blob::new_with_str_sequence_and_options(&Array::of1(&text.into()), &options)
}

pub fn save(bytes: &[u8], name: &str) {
    let options = BlobPropertyBag::new();
    options.set_type("application/octet-stream");
    let blob = Blob::new_with_u8_array_sequence_and_options(&Array::of1(&js_sys::Uint8Array::from(bytes)), &options);
    _ = blob.and_then(|blob| download(&blob, name));
}

pub fn download(blob: &Blob, name: &str) -> Result<(), JsValue> {
    let url = Url::create_object_url_with_blob(blob)?;
    let anchor: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
    anchor.set_href(&url);
    anchor.set_download(name);
    anchor.click();
    Timeout::new(60_000, move || _ = Url::revoke_object_url(&url)).forget();
    Ok(())
}

/// The picture on white, since a transparent one vanishes on a dark slide.
pub async fn png(svg: &str) -> Result<Blob, JsValue> {
    let (image, url) = (HtmlImageElement::new()?, Url::create_object_url_with_blob(&blob(svg, "image/svg+xml")?)?);
    image.set_src(&url);
    JsFuture::from(image.decode()).await?;
    Url::revoke_object_url(&url)?;
    let (width, height) = (f64::from(image.natural_width()), f64::from(image.natural_height()));
    let scale = SHARPNESS.min(LONGEST_SIDE / width.max(height));
    let canvas: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
    canvas.set_width((width * scale).ceil() as u32);
    canvas.set_height((height * scale).ceil() as u32);
    let context: CanvasRenderingContext2d = canvas.get_context("2d")?.ok_or(JsValue::NULL)?.unchecked_into();
    context.set_fill_style_str("#fff");
    context.fill_rect(0.0, 0.0, canvas.width().into(), canvas.height().into());
    context.draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, width * scale, height * scale)?;
    JsFuture::from(Promise::new(&mut |resolve, _| _ = canvas.to_blob(&resolve))).await?.dyn_into()
}
