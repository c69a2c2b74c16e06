//! One exercise, as its teacher writes it.

use std::rc::Rc;

use lextern_homework::authoring::{Advice, letters_in, set_ask};
use lextern_homework::question::{answer_is, heading};
use lextern_homework::sheet::{Purpose, Sheet};
use lextern_practice::choices::{self, Ticks};
use lextern_practice::{Ask, Exercise, Form};
use lextern_worksheet::{Message, Titled, Tone, key};
use yew::prelude::*;

use super::parts::Shape;
use crate::homework::engine::{Scope, use_found};
use crate::homework::{Edit, board};
use crate::queries::{Found, Query};
use crate::say;
use crate::widgets::{icon_button, icons};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub scope: Scope,
    pub sheet: Rc<Sheet>,
    pub at: usize,
    pub on_remove: Callback<MouseEvent>,
}

struct Editor<'a> {
    scope: &'a Scope,
    at: usize,
    exercise: &'a Exercise,
    advice: &'a Advice,
    /// What is wrong with the number that was last typed.
    fault: UseStateHandle<Option<Message>>,
}

fn filled(text: &str) -> Option<String> {
    (!text.trim().is_empty()).then(|| text.into())
}

fn print_words(words: &[String]) -> String {
    Vec::from_iter(words.iter().map(|word| if word.is_empty() { "ε" } else { word })).join(", ")
}

fn read_words(text: &str) -> Vec<String> {
    text.split([',', '，']).map(str::trim).filter(|word| !word.is_empty()).map(|word| word.replace('ε', "")).collect()
}

#[component]
pub fn ExerciseEditor(Props { scope, sheet, at, on_remove }: &Props) -> Html {
    let (at, exercise, no_advice) = (*at, &sheet.exercises[*at], Advice::default());
    let found = use_found(
        scope,
        Some(Query::Advice(Exercise { id: String::new(), prompt: String::new(), ..exercise.clone() })),
    );
    let advice = if let Some(Found::Advice(advice)) = found.as_deref() { advice } else { &no_advice };
    let editor = Editor { scope, at, exercise, advice, fault: use_state_eq(|| None) };

    let needs_prompt = !exercise.shows_reference() && exercise.prompt.trim().is_empty();
    let faults = Option::clone(&editor.fault).into_iter().chain(sheet.check_id(at).err()).chain(advice.faults.clone());
    let faults = faults.chain(needs_prompt.then(say::prompt_needed)).map(|fault| (fault, Tone::Bad));
    let is_open_to_all =
        sheet.purpose == Purpose::HandIn && exercise.ask.has_reference() && exercise.ask.document().is_none();
    let notes = advice
        .notes
        .iter()
        .cloned()
        .chain(is_open_to_all.then(say::lextern_can_work_it))
        .map(|note| (note, Tone::Quiet));
    let swap = |label, to: usize| scope.button("link", label, move |scope| scope.send(Edit::Swap(at, to)));
    let show = Query::Show(exercise.clone(), String::new(), None);
    html! {
        <div class="exercise">
            <div class="row head">
                <h2>{scope.words(&heading(at, exercise))}</h2>
                if at > 0 {
                    {swap(say::exercise_up(), at - 1)}
                }
                if at + 1 < sheet.exercises.len() {
                    {swap(say::exercise_down(), at + 1)}
                }
                if exercise.ask.has_reference() {
                    {scope.button("link", say::on_the_board(), move |scope| board::show(show.clone(), scope))}
                }
                <button class="link" onclick={on_remove}>{scope.text(say::exercise_remove())}</button>
            </div>
            <div class="pair">
                {scope.field(say::prompt_is(), Shape::Prose, &exercise.prompt, editor.edit(|exercise, text| exercise.prompt = text))}
                {editor.reference()}
            </div>
            <div class="row">{editor.asked()}{editor.conditions()}</div>
            <div class="pair">{editor.examples()}</div>
            {scope.remarks(faults.chain(notes))}
        </div>
    }
}

impl Editor<'_> {
    fn edit<T: 'static>(&self, change: impl Fn(&mut Exercise, T) + Copy + 'static) -> Callback<T> {
        let at = self.at;
        self.scope.with(move |value| Edit::Change(at, Box::new(move |exercise| change(exercise, value))))
    }

    /// A field that holds no number leaves the old one as it is.
    fn number<T: ToString + 'static>(
        &self,
        label: Message,
        value: Option<T>,
        read: fn(&str) -> Option<T>,
        change: fn(&mut Exercise, Option<T>),
    ) -> Html {
        let (edit, fault) = (self.edit(change), self.fault.clone());
        let on_input = move |text: String| {
            let number = filled(&text).map(|text| read(text.trim()).ok_or_else(|| say::no_number(text))).transpose();
            fault.set(number.map(|number| edit.emit(number)).err());
        };
        self.scope.parsed_field(
            label,
            Shape::Line,
            value.map(|value| value.to_string()).unwrap_or_default(),
            on_input.into(),
        )
    }

    fn reference(&self) -> Html {
        let (scope, exercise) = (self.scope, self.exercise);
        match (exercise.ask, exercise.kind, &exercise.source) {
            (Ask::Choice, ..) => self.choices(),
            (Ask::Text, ..) => scope.field(
                say::model_is(),
                Shape::Prose,
                &exercise.model,
                self.edit(|exercise, text| exercise.model = text),
            ),
            (_, Some(kind), Some(source)) => scope.field(
                say::reference_of_kind(kind.title()),
                Shape::Code,
                source,
                self.edit(|exercise, text| exercise.source = Some(text)),
            ),
            _ => Html::default(),
        }
    }

    fn choices(&self) -> Html {
        let (scope, right) = (self.scope, self.exercise.right_choices());
        let choice = |(index, text): (usize, &String)| {
            let on_tick = self.edit(move |exercise, is_right: bool| {
                let others = exercise.right_choices().into_iter().filter(|&other| other != index);
                exercise.right = choices::print(&others.chain(is_right.then_some(index)).collect());
            });
            let on_input = self.edit(move |exercise, text: String| {
                exercise.choices.get_mut(index).into_iter().for_each(|choice| choice.clone_from(&text))
            });
            let on_remove = self.edit(move |exercise, _: MouseEvent| {
                let others = exercise.right_choices().into_iter().filter(|&other| other != index);
                exercise.right =
                    choices::print(&Ticks::from_iter(others.map(|other| other - usize::from(other > index))));
                (index < exercise.choices.len()).then(|| exercise.choices.remove(index));
            });
            let letter = lextern_worksheet::Value::sign(choices::letter(index));
            html! {
                <div class="row choice">
                    {scope.field(say::choice_is(letter.clone()), Shape::Wide, text, on_input)}
                    {scope.tick(scope.words(&say::choice_is_right()), None, right.contains(&index), on_tick)}
                    {icon_button(icons::CLOSE, scope.text(say::remove_choice(letter)), self.exercise.choices.len() > 2, on_remove)}
                </div>
            }
        };
        html! {
            <div class="stack">
                {Html::from_iter(self.exercise.choices.iter().enumerate().map(choice))}
                <div class="row head">
                    if self.exercise.choices.len() < choices::MOST {
                        <button class="link" onclick={self.edit(|exercise, _| exercise.choices.push(String::new()))}>{scope.text(say::one_more_choice())}</button>
                    }
                    {scope.tick(scope.words(&say::several_may_be_right()), None, self.exercise.takes_several(), self.edit(|exercise, several| exercise.several = several))}
                </div>
            </div>
        }
    }

    fn asked(&self) -> Html {
        let (scope, exercise, ask) = (self.scope, self.exercise, self.exercise.ask);
        let Some(kind) = exercise.kind else { return Html::default() };
        let asks =
            Ask::ALL.iter().filter(|&&other| other == ask || other.suits(kind)).map(|&ask| (ask, answer_is(ask)));
        let views = self.advice.views.iter().map(|(name, title)| (Some(name.clone()), title.clone()));
        let views = exercise.view.is_none().then(|| (None, say::blank())).into_iter().chain(views);
        let givens = [(false, say::reference_hidden()), (true, say::reference_given())];
        html! {
            <>
                {scope.list(say::ask_is(), &ask, asks, self.edit(set_ask))}
                if ask == Ask::Steps {
                    {scope.list(say::view_is(), &exercise.view, views, self.edit(|exercise, view| exercise.view = view))}
                }
                if ask.document().is_some() {
                    {scope.list(say::reference_is(), &exercise.given, givens, self.edit(|exercise, given| exercise.given = given))}
                }
            </>
        }
    }

    /// There is one list for each form that is asked, and one for a further.
    fn form(&self, index: usize) -> Html {
        let (forms, chosen) = (&self.exercise.forms, self.exercise.forms.get(index).copied());
        let (label, none) =
            if index == 0 { (say::form_wanted(), say::any_form()) } else { (say::form_also(), say::no_further_form()) };
        let free = Form::ALL.iter().filter(|&&form| Some(form) == chosen || !forms.contains(&form));
        let on_pick = self.edit(move |exercise, form: Option<Form>| {
            let count = exercise.forms.len();
            exercise.forms.splice(index.min(count)..(index + 1).min(count), form);
        });
        self.scope.list(
            label,
            &chosen,
            [(None, none)].into_iter().chain(free.map(|&form| (Some(form), form.title()))),
            on_pick,
        )
    }

    fn conditions(&self) -> Html {
        let (scope, exercise, ask) = (self.scope, self.exercise, self.exercise.ask);
        let allowed = [(false, say::operations_forbidden()), (true, say::operations_allowed())];
        let letters = exercise.set.get(key::ALPHABET.name()).cloned().unwrap_or_default();
        let set_letters = self.edit(|exercise, text: String| {
            exercise.set.remove(key::ALPHABET.name());
            exercise.set.extend(filled(&text).map(|typed| (key::ALPHABET.name().into(), letters_in(typed.trim()))));
        });
        let points = |typed: &str| typed.replace(',', ".").parse().ok().filter(|points: &f64| points.is_finite());
        let states = |typed: &str| typed.parse::<u16>().ok().map(usize::from);
        html! {
            <>
                {Html::from_iter((0..=exercise.forms.len()).filter(|_| ask == Ask::Grammar).map(|index| self.form(index)))}
                if ask == Ask::Regex {
                    {scope.list(say::sheet_operations(), &exercise.operations, allowed, self.edit(|exercise, may| exercise.operations = may))}
                }
                if ask.has_language() || ask == Ask::Words {
                    {scope.parsed_field(say::alphabet_is(), Shape::Line, letters, set_letters)}
                }
                if ask.has_states() {
                    {self.number(say::most_states(), exercise.max_states, states, |exercise, most| exercise.max_states = most)}
                }
                {self.number(say::points_are(), Some(exercise.points()), points, |exercise, points| exercise.points = points)}
                {scope.parsed_field(say::id_is(), Shape::Line, &exercise.id, self.edit(|exercise, id: String| exercise.id = id.trim().into()))}
            </>
        }
    }

    fn examples(&self) -> Html {
        let (scope, exercise) = (self.scope, self.exercise);
        let input = exercise.input.clone().unwrap_or_default();
        html! {
            <>
                if exercise.ask.takes_input() || (exercise.ask == Ask::Steps && self.advice.takes_input) {
                    {scope.parsed_field(say::input_is(), Shape::Code, input, self.edit(|exercise, text: String| exercise.input = filled(&text)))}
                }
                if exercise.ask.has_language() {
                    {scope.parsed_field(say::examples_in(), Shape::Wide, print_words(&exercise.accept), self.edit(|exercise, text: String| exercise.accept = read_words(&text)))}
                    {scope.parsed_field(say::examples_out(), Shape::Wide, print_words(&exercise.reject), self.edit(|exercise, text: String| exercise.reject = read_words(&text)))}
                }
            </>
        }
    }
}
