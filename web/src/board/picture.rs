//! A diagram or a tree, mounted from the same elements that an exported SVG is written from.

use lextern_draw::write::svg::{self, Element};
use lextern_draw::{Diagram, Form, Look, Part, Piece, Rect, Size};
use lextern_worksheet::{Body, Moment, Picture};
use yew::prelude::*;
use yew::virtual_dom::VTag;

use super::Scene;
use super::viewport::Viewport;

pub(super) fn view(scene: &Scene) -> Html {
    let Body::Picture(picture) = &scene.panel().body else { return Html::default() };
    let moment = scene.moment();
    let diagram =
        picture.diagram_at(if scene.page.is_printing { shape_for_paper(picture) } else { scene.place.shape }, &moment);
    let wrap = |part: Part, drawn: Option<Html>| {
        let Some(drawn) = drawn else { return Html::default() };
        let mark = picture.mark(part);
        let name = if let Part::Node(node) = part { Some(diagram.nodes[node].name.clone()) } else { None };
        // Where rails join there is nothing to say.
        let name = name.filter(|name| !name.is_empty());
        let (onclick, onkeydown) =
            scene.pick(picture.picks.iter().find(|pick| Part::Node(pick.0) == part).map(|pick| &pick.1));
        let role = name.as_ref().map(|_| if onclick.is_some() { "button" } else { "img" });
        // A press that reached the viewport would begin a drag, which takes the click away.
        let onpointerdown = onclick.as_ref().map(|_| Callback::from(|event: PointerEvent| event.stop_propagation()));
        html! { <g tabindex={name.as_ref().map(|_| "0")} {role} {onclick} {onkeydown} {onpointerdown} aria-label={name} onmousemove={scene.point(mark)} onfocusin={scene.point(mark)}>{drawn}</g> }
    };
    let focus = focus(picture, &diagram, moment);
    html! {
        <Viewport page={scene.page.clone()} title={scene.panel().title.clone()} bounds={diagram.bounds} {focus} home={home(&diagram)}
            readable={scene.least_text.min(scene.place.text) / diagram.smallest_text()}>
            {parts(&diagram, &|part| picture.look(part, &moment), &wrap)}
        </Viewport>
    }
}

/// The first that about fits a page, or else the one that need shrink least.
fn shape_for_paper(picture: &Picture) -> usize {
    const PAGE: Size = Size::new(840.0, 1040.0);
    let shrinking =
        |shape: &Diagram| (shape.bounds.width() / PAGE.width).max(shape.bounds.height() / PAGE.height).max(1.2);
    picture.shapes().map(shrinking).enumerate().min_by(|one, other| one.1.total_cmp(&other.1)).map_or(0, |best| best.0)
}

/// Where the step happens: around what it lights, or else around the nodes that it starts from.
fn focus(picture: &Picture, diagram: &Diagram, mut moment: Moment) -> Option<Rect> {
    moment.pointed = None;
    let around = |look: Look| {
        let nodes = diagram.nodes.iter().enumerate().filter(|node| picture.look(Part::Node(node.0), &moment) == look);
        let lines = diagram
            .lines
            .iter()
            .enumerate()
            .filter(|line| look == Look::Lit && picture.look(Part::Line(line.0), &moment) == look);
        let labels = lines.filter_map(|(_, line)| Some(line.label.as_ref()?.rect()));
        nodes.map(|(_, node)| node.rect()).chain(labels).reduce(|all, rect| all.union(rect))
    };
    around(Look::Lit).or_else(|| around(Look::Cause))
}

/// The start state, or else the first node, is where the eye begins.
pub(super) fn home(diagram: &Diagram) -> Option<Rect> {
    let start = diagram.nodes.iter().find(|node| matches!(node.form, Form::State { start: true, .. }));
    Some(start.or(diagram.nodes.first())?.rect().inflate(30.0, 0.0))
}

/// Every part, inside what `wrap` gives it. One that is hidden comes as `None`.
pub(super) fn parts(diagram: &Diagram, look: &dyn Fn(Part) -> Look, wrap: &dyn Fn(Part, Option<Html>) -> Html) -> Html {
    let shown = diagram.nodes.iter().enumerate().filter(|&(node, _)| look(Part::Node(node)) != Look::Hidden);
    let arrows: Html = shown.flat_map(|(_, node)| svg::trimmings(node)).map(mount).collect();
    let drawn = svg::parts(diagram).map(|part| {
        let look = Some(look(part)).filter(|&look| look != Look::Hidden);
        wrap(part, look.map(|look| html! { <Drawn piece={diagram.piece(part)} {look} /> }))
    });
    [arrows].into_iter().chain(drawn).collect()
}

#[derive(Properties, PartialEq)]
struct DrawnProps {
    piece: Piece,
    look: Look,
}

/// A component, so that only the pieces which a step or a drag changes are drawn again.
#[component]
fn Drawn(DrawnProps { piece, look }: &DrawnProps) -> Html {
    svg::element(piece, *look).map(mount).unwrap_or_default()
}

fn mount(element: Element) -> Html {
    let mut tag = VTag::new(element.tag);
    element.attributes.into_iter().for_each(|(name, value)| tag.add_attribute(name, value));
    tag.add_children(element.text.map(Html::from).into_iter().chain(element.children.into_iter().map(mount)));
    tag.into()
}
