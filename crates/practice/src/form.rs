//! The forms that a sheet can ask of a grammar.

use lextern_worksheet::Message;

use crate::say;

named! {
    /// What a grammar must be like, beside its language.
    Form {
        Ll1 = "ll1",
        NoLeftRecursion = "no-left-recursion",
        Factored = "factored",
        Cnf = "cnf",
        RightLinear = "right-linear",
        /// No search can prove it.
        Unambiguous = "unambiguous",
    }
}

impl Form {
    pub fn title(self) -> Message {
        match self {
            Form::Ll1 => say::form_ll1(),
            Form::NoLeftRecursion => say::form_no_left_recursion(),
            Form::Factored => say::form_factored(),
            Form::Cnf => say::form_cnf(),
            Form::RightLinear => say::form_right_linear(),
            Form::Unambiguous => say::form_unambiguous(),
        }
    }
}

/// A sheet names one form as it is, and several in a list.
pub(crate) mod one_or_more {
    use std::fmt;

    use serde::de::value::SeqAccessDeserializer;
    use serde::de::{Error, IntoDeserializer, SeqAccess, Visitor};
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    use super::Form;

    pub fn serialize<S: Serializer>(forms: &[Form], to: S) -> Result<S::Ok, S::Error> {
        if let [only] = forms { only.serialize(to) } else { forms.serialize(to) }
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Vec<Form>, D::Error> {
        from.deserialize_any(Forms)
    }

    struct Forms;

    impl<'de> Visitor<'de> for Forms {
        type Value = Vec<Form>;

        fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
            out.write_str("a form, or a list of forms")
        }

        fn visit_str<E: Error>(self, name: &str) -> Result<Vec<Form>, E> {
            Ok(vec![Form::deserialize(name.into_deserializer())?])
        }

        fn visit_seq<A: SeqAccess<'de>>(self, list: A) -> Result<Vec<Form>, A::Error> {
            Vec::deserialize(SeqAccessDeserializer::new(list))
        }
    }
}
