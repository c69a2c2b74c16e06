//! Turning to another document: by a link, a tab, an example or a draft.

use lextern_homework::sheet::ADDRESS;
use lextern_worksheet::link::{self, Mode};
use lextern_worksheet::{Kind, Request, key, outline};

use super::App;
use super::documents::News;
use super::results::Import;
use crate::browser::address;
use crate::browser::drafts::{self, Draft};
use crate::state::{Action, Lesson};

impl App {
    pub(super) fn open(&mut self, mut request: Request) {
        let left = self.documents.request();
        request.lang = left.lang;
        // An exercise may need the editor, or have no use for it.
        self.pointing.wants_entry = request.option(key::EXERCISE).is_some();
        let keeps_editor = !self.pointing.wants_entry && left.option(key::EXERCISE).is_none();
        let editor = left.options.get(&key::EDITOR).filter(|_| keeps_editor);
        request.options.extend(editor.map(|width| (key::EDITOR, width.clone())));
        self.homework.is_open = false;
        if self.address.is_held && self.hall.lesson.is_none() {
            self.address.release(&request);
        } else {
            self.address.push(left, &request);
        }
        self.show(request);
    }

    /// Opens a document from outside, whose names may be unknown and whose text may need importing.
    pub(super) fn open_arriving(&mut self, mut request: Request) {
        let ignored = request.check();
        self.open(request);
        self.banner.notices = ignored;
        self.expect_import();
    }

    /// A draft that cannot be read is merely unfinished.
    pub(super) fn expect_import(&mut self) {
        self.results.imports = if self.documents.is_draft() { Import::IfMarked } else { Import::IfMarkedOrRefused };
    }

    pub(super) fn open_as_draft(&mut self, request: Request) {
        self.open_arriving(request);
        self.documents.count_as(News::Written);
    }

    pub(super) fn show(&mut self, mut request: Request) {
        request.lang = request.lang.or(self.language.named);
        self.documents.show(request);
        self.banner.clear();
        (self.pointing.located, self.awaited) = (None, None);
    }

    pub(super) fn switch_tool(&mut self, kind: Kind) {
        self.awaited = None;
        if kind != self.request().kind || self.address.is_held {
            // From a sheet, the tabs lead away from its exercises.
            let left =
                self.documents.left_in(kind).filter(|left| !self.homework.is_open || left.sheet_exercise().is_none());
            self.open(left.unwrap_or_else(|| self.latest(Some(kind))));
        }
    }

    pub(super) fn go(&mut self, link: String) {
        if link != address::fragment() {
            self.address.push_link(self.documents.request(), &link);
        }
        self.follow_address();
    }

    pub(super) fn follow_address(&mut self) {
        let mut fragment = self.address.arrive();
        self.set_mode(Mode::of(&fragment));
        // The link of a request has its language in that request.
        if let Some(lang) = link::language(&fragment).filter(|_| link::open(&fragment).is_err()) {
            (self.language.named, fragment) = (Some(lang), link::without_language(&fragment));
            self.documents.look(|request| request.lang = None);
        }
        if fragment.starts_with(ADDRESS) {
            return self.open_homework(fragment);
        }
        self.homework.is_open = false;
        if let Some(kind) = self.tools_at(&fragment).into_iter().find(|&kind| outline::tool(kind).is_none()) {
            self.address.is_held = true;
            return self.put_off(Action::Navigated, kind);
        }
        let opened = match Lesson::open(&fragment) {
            Some(Ok(lesson)) => return self.begin_lesson(lesson, &fragment),
            Some(Err(why)) => Err(why),
            None => link::open(&fragment),
        };
        // What was typed here is not translated when Back or a reload shows it again, for that would also end redo.
        let is_return =
            address::is_written_here() && opened.as_ref().is_ok_and(|opened| self.documents.has_held(&opened.request));
        match opened {
            _ if fragment.trim_matches(['#', '/']).is_empty() => {
                self.banner.is_welcoming = self.drafts().is_empty();
                self.show(self.latest(None));
            }
            Ok(link::Opened { request: named, ignored }) => {
                // A link that names only a tool, or a view of one, opens it as its tab does.
                let is_bare = named.source.is_empty() && !fragment.contains("src=") && fragment.starts_with("#/");
                let mut request = if is_bare { self.latest(Some(named.kind)) } else { named.clone() };
                if request.view != named.view {
                    request.options.remove(&key::TRY);
                }
                (request.view, request.lang) = (named.view, named.lang);
                self.show(request);
                (self.banner.notices, self.banner.own_draft) = (ignored, self.displaced_draft());
            }
            Err(why) => {
                self.show(self.latest(None));
                self.banner.notices = vec![why];
            }
        }
        self.address.stands_for(self.documents.request());
        if is_return { self.results.imports = Import::OnlyToList } else { self.expect_import() }
    }

    /// Those that are needed to show an address.
    fn tools_at(&self, fragment: &str) -> Vec<Kind> {
        let kind_of =
            |link: &str| link::open(link).map_or_else(|_| self.latest(None).kind, |opened| opened.request.kind);
        match Lesson::open(fragment) {
            Some(Ok(lesson)) => {
                let of_chapter = crate::tools::chapter_at(&lesson.address).map(|chapter| chapter.0);
                lesson.slides.iter().map(|slide| kind_of(&slide.1)).chain(of_chapter).collect()
            }
            _ => vec![kind_of(fragment)],
        }
    }

    /// The user's latest draft, if somebody else's link is shown in its place.
    fn displaced_draft(&self) -> Option<Request> {
        let (request, drafts) = (self.request(), self.drafts());
        let is_known = self.page.mode != Mode::Edit
            || self.documents.is_draft()
            || request.sheet_exercise().is_some()
            || outline::examples(request.kind).any(|example| example.request().has_same_texts(request));
        let latest = drafts.iter().find(|draft| draft.request.kind == request.kind).or(drafts.first());
        latest.filter(|_| !is_known).map(|draft| draft.request.clone())
    }

    /// An embed knows of none.
    fn drafts(&self) -> Vec<Draft> {
        if self.page.mode == Mode::Embed { Vec::new() } else { drafts::all() }
    }

    /// The newest draft, of one tool or of any, or else the first example.
    fn latest(&self, kind: Option<Kind>) -> Request {
        let mut drafts = self.drafts().into_iter().map(|draft| Request { lang: None, ..draft.request });
        let draft = drafts.find(|request| kind.is_none_or(|kind| request.kind == kind));
        draft.unwrap_or_else(|| outline::first(kind.unwrap_or_else(crate::tools::first)))
    }
}
