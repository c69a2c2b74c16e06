//! What the names of flex and of C's library do to a scanner.

/// They change the input or the match in ways that only running the C could show.
const UNFOLLOWED: &str = "input unput yy_flush_buffer yy_pop_state yy_push_state yy_scan_buffer yy_scan_bytes \
    yy_scan_string yy_set_bol yy_switch_to_buffer yyinput yyless yymore yypop_buffer_state yypush_buffer_state \
    yypushback yyrestart yyset_in yyunput";

/// Words of C that a bracket or a semicolon can follow, and calls that leave the scanner alone.
const WITHOUT_EFFECT: &str = "break case char continue defined do double else endif float for if int long sizeof \
    switch unsigned void while \
    ECHO YY_AT_BOL yy_create_buffer yy_delete_buffer yy_set_interactive yy_top_state yyerror yyget_extra yyget_leng \
    yyget_lineno yyget_text yyset_lineno YYText YYLeng yytext yylength \
    abs assert atof atoi atol atoll calloc fclose fflush fopen fprintf fputc fputs free fwrite isalnum isalpha isdigit \
    islower isprint isspace isupper malloc memcpy memmove memset perror pow print printf println putc putchar puts \
    realloc snprintf sprintf sscanf strcasecmp strcat strchr strcmp strcpy strdup string strlen strncat strncmp \
    strncpy strndup strrchr strstr strtod strtof strtok strtol strtoll strtoul strtoull tolower toupper";

/// What an error message has in it, in the three languages.
const COMPLAINTS: [&str; 35] = [
    "err",
    "illegal",
    "invalid",
    "unknown",
    "unexpected",
    "unrecogni",
    "not recogni",
    "unterminated",
    "unclosed",
    "undefined",
    "not valid",
    "not a valid",
    "bad ",
    "mystery",
    "cannot",
    "can't",
    "not allowed",
    "too long",
    "wrong",
    "loi:",
    "sai ",
    "không được",
    "khong duoc",
    "不能",
    "不允许",
    "lỗi",
    "loi ",
    "không hợp lệ",
    "khong hop le",
    "không xác định",
    "错",
    "非法",
    "无法识别",
    "未知",
    "不合法",
];
const DENIALS: [&str; 6] = ["no err", "without err", "không có lỗi", "khong co loi", "没有错", "无错"];

/// Those that begin a word of `text`, which is a string or the name of a function or a stream.
pub(super) fn complaints(text: &str) -> Vec<&'static str> {
    let is_name = !text.starts_with('"');
    let text = text.to_lowercase().replace("\\n", " ").replace("\\t", " ");
    let text = DENIALS.iter().fold(text, |text, denial| text.replace(denial, " _"));
    let begins_word = |at: usize| is_name || !text[..at].ends_with(|c: char| c.is_ascii_alphabetic());
    COMPLAINTS.into_iter().filter(|word| text.match_indices(word).any(|found| begins_word(found.0))).collect()
}

/// Whether the name `word` is that of something that writes out, or of what is told of an error.
pub(super) fn is_printing(word: &str) -> bool {
    lists("ECHO cerr cout fprintf fputs print printf println putchar puts YY_FATAL_ERROR", word)
        || (word.to_lowercase().ends_with("error") && word != word.to_uppercase())
}

fn lists(list: &str, word: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

pub(super) fn is_beginning(word: &str) -> bool {
    matches!(word, "BEGIN" | "yybegin")
}

pub(super) fn is_unfollowed(word: &str, is_call: bool) -> bool {
    matches!(word, "REJECT" | "YY_FLUSH_BUFFER" | "YY_NEW_FILE") || (is_call && lists(UNFOLLOWED, word))
}

/// `make_PLUS` is how bison's parsers in C++ name a token.
pub(super) fn is_without_effect(word: &str) -> bool {
    word.starts_with("make_") || lists(WITHOUT_EFFECT, word)
}
