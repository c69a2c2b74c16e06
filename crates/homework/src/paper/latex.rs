//! A paper as a file for TeX.

use lextern_draw::write::{tex, tikz};
use lextern_practice::choices::letter;
use lextern_worksheet::export::{self, run_latex};
use lextern_worksheet::{Lang, Message};

use super::{Block, Paper};
use crate::question::Part;

/// `fitted` shrinks a picture or a table that would not fit on the page.
const PREAMBLE: &str = r"\usepackage[margin=2cm]{geometry}
\usepackage{graphicx}
\renewcommand{\arraystretch}{1.4}
\setlength{\parindent}{0pt}
\setlength{\parskip}{6pt}
\raggedright
\newsavebox{\held}
\newenvironment{fitted}{\par\nopagebreak\begin{lrbox}{\held}}{\end{lrbox}%
  \ifdim\wd\held>\linewidth\sbox{\held}{\resizebox{\linewidth}{!}{\usebox{\held}}}\fi
  \ifdim\dimexpr\ht\held+\dp\held\relax>.9\textheight\sbox{\held}{\resizebox*{!}{.9\textheight}{\usebox{\held}}}\fi
  \usebox{\held}\par}";

impl Paper {
    pub fn latex(&self, lang: Lang) -> String {
        let words = |message: &Message| String::from_iter(message.runs(lang).iter().map(run_latex));
        let lines = |text: &str| Vec::from_iter(text.lines().map(|line| format!("\\mbox{{}}{}", tex::escape(line))));
        let block = |block: &Block| match block {
            Block::Heading(heading) => format!("\\subsection*{{{}}}\n", words(heading)),
            Block::Text(Part::Prompt(text)) => lines(text).join("\\\\\n") + "\n\n",
            Block::Text(Part::Sentence(message)) => words(message) + "\n\n",
            Block::Text(Part::Document(text)) => {
                format!(
                    "\\begin{{quote}}\\ttfamily\n{}\n\\end{{quote}}\n",
                    lines(text).join("\\\\\n").replace("  ", "\\ \\ ")
                )
            }
            Block::Figure((panel, timeline)) => {
                let content = export::latex_part(panel, &timeline.end(), lang);
                format!("\\textit{{{}}}\n\\begin{{fitted}}\n{content}\\end{{fitted}}\n", words(&panel.title))
            }
            Block::List(items) => {
                let items = String::from_iter(items.iter().map(|item| format!("  \\item{{}} {}\n", words(item))));
                format!("\\begin{{enumerate}}\\setlength{{\\itemsep}}{{0pt}}\n{items}\\end{{enumerate}}\n")
            }
            Block::Room(height) => {
                format!("\\nopagebreak\\fbox{{\\parbox[t][{height}cm]{{.98\\linewidth}}{{\\mbox{{}}}}}}\n\n")
            }
            Block::Text(Part::Choices(choices)) => {
                let item =
                    |(at, choice): (usize, &String)| format!("  \\item[{}.] {}\n", letter(at), tex::escape(choice));
                format!(
                    "\\begin{{itemize}}\n{}\\end{{itemize}}\n",
                    String::from_iter(choices.iter().enumerate().map(item))
                )
            }
        };
        let title = self.title.iter().map(|title| format!("\\section*{{{}}}\n", words(title)));
        let body = String::from_iter(title.chain(self.blocks.iter().map(block)));
        tex::document("[a4paper,11pt]{article}", &format!("{}\n{PREAMBLE}", tikz::PACKAGES.join("\n")), &body)
    }
}
