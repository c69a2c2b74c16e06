//! What a request means by the outline of its tool, and the checks of its names.

use lextern_core::names::is_slip_for;

use super::Request;
use crate::outline::{self, Other, ViewOutline};
use crate::{Key, Kind, LIMITS, Message, Number, OptionOutline, Parameter, Value, View, intern, say};

impl Request {
    /// In the usual view of its kind.
    pub fn new(kind: Kind, source: impl Into<String>) -> Request {
        Request::for_view(kind, outline::view(kind, View::USUAL).view, source)
    }

    pub fn declaration(&self) -> &'static ViewOutline {
        outline::view(self.kind, self.view)
    }

    /// What its view is called, with the method if an option chooses one.
    pub fn name(&self) -> Message {
        let view = self.declaration();
        let chosen = |option: &OptionOutline| {
            let value = self.option(option.key).filter(|_| option.is_method())?;
            Some(option.choices().iter().find(|choice| choice.0 == value)?.1.clone())
        };
        let method = view.options.iter().find_map(chosen);
        method.map_or_else(|| view.name(self.kind), |method| say::stage_and_method(view.stage.clone(), method))
    }

    fn check_option(&self, key: Key, value: &str) -> Result<(), Message> {
        let known = outline::option(self.kind, key).cloned().or_else(|| key.is_limit().then(|| Number(key).outline()));
        let unknown = || {
            let all = outline::kinds().iter().flat_map(|&kind| outline::options(kind)).map(|option| option.key);
            let names = std::collections::BTreeSet::from_iter(all.chain(LIMITS.map(|(key, _)| key)).map(Key::name));
            match names.iter().find(|known| is_slip_for(key.name(), known)) {
                Some(&meant) => say::nearly_an_option(key.name(), meant),
                None => say::unknown_option(key.name(), Value::list(names)),
            }
        };
        known.ok_or_else(unknown)?.check(value)
    }

    /// Sets an option by name, or says what is wrong with it.
    pub fn set(&mut self, name: &str, value: &str) -> Result<(), Message> {
        let key = Key(intern(name));
        self.check_option(key, value).map(|()| _ = self.options.insert(key, value.into()))
    }

    pub fn set_view(&mut self, name: &str) -> Result<(), Message> {
        let views = outline::views(self.kind).map(|known| known.view);
        let unknown = || say::unknown_view(name, self.kind.name(), Value::list(views.clone().map(View::name)));
        self.view = views.clone().find(|view| view.name() == name).ok_or_else(unknown)?;
        Ok(())
    }

    /// Leaves out each name that its tool does not know, and says why. Without the tool's outline it does nothing.
    pub fn check(&mut self) -> Vec<Message> {
        if outline::tool(self.kind).is_none() {
            return Vec::new();
        }
        let named = Some(self.view).filter(|&view| view != View::USUAL);
        self.view = self.declaration().view;
        let mut faults = Vec::from_iter(named.and_then(|view| self.set_view(view.name()).err()));
        let mut options = [&mut self.options, &mut self.pinned].map(std::mem::take);
        for options in &mut options {
            options.retain(|&key, value| self.check_option(key, value).map_err(|why| faults.push(why)).is_ok());
        }
        [self.options, self.pinned] = options;
        faults
    }

    /// Whether a lexer is attached, or the view invites one.
    pub fn takes_lexer(&self) -> bool {
        let can_attach = || outline::views(self.kind).any(|view| view.invites_lexer);
        self.declaration().invites_lexer || (!self.lexer.is_empty() && can_attach())
    }

    /// Whether the input is one text of many lines, where otherwise each line is an input.
    pub fn scans_text(&self) -> bool {
        outline::tool(self.kind).is_some_and(|tool| tool.scans_text) || self.takes_lexer()
    }

    pub fn set_inputs(&mut self, text: &str) {
        self.inputs = if self.scans_text() { vec![text.into()] } else { text.split('\n').map(String::from).collect() };
    }

    pub fn takes_other(&self) -> bool {
        match &self.declaration().other {
            Other::Never => false,
            Other::Always => true,
            Other::With(key, values) => values.iter().any(|value| self.option(*key) == Some(value)),
        }
    }
}

impl Key {
    /// Whether it says how a text is read, and not what is shown.
    pub fn is_reading(self) -> bool {
        let mut all = outline::kinds().iter().filter_map(|&kind| outline::tool(kind)).flat_map(|tool| &tool.options);
        self.is_about_other()
            || super::setting::COMMON_READINGS.contains(&self)
            || all.any(|option| option.key == self && option.is_reading)
    }
}
