//! The replies that run no code: completion, inspection, and what the kernel says of itself.

use jupyter_protocol::{
    CodeMirrorMode, CommInfoReply, CompleteReply, CompleteRequest, HistoryReply, InspectReply, InspectRequest,
    IsCompleteReply, IsCompleteReplyStatus, JupyterMessageContent as Content, KernelInfoReply, LanguageInfo, Media,
    MediaType, ReplyStatus, UnknownMessage,
};
use serde_json::json;

use crate::cli::notebook::{Cells, Failure, LANGUAGE};
use crate::diagnostic::FileId;
use crate::syntax::{self, lexer};
use crate::text;

const PROTOCOL_VERSION: &str = "5.3";
/// Jupyter has no highlighter for alg. Python's has the same comments and strings, `//`, and many of the keywords.
const HIGHLIGHTER: &str = "python";

/// Jupyter's cursor counts characters.
fn byte_at(code: &str, cursor: usize) -> usize {
    code.char_indices().nth(cursor).map_or(code.len(), |(byte, _)| byte)
}

pub(super) fn complete(cells: &Cells, CompleteRequest { code, cursor_pos }: &CompleteRequest) -> CompleteReply {
    let cursor = byte_at(code, *cursor_pos);
    let completions = cells.session.complete(code, cursor);
    let start = completions.first().map_or(cursor, |completion| completion.start);
    let [cursor_start, cursor_end] = [start, cursor].map(|byte| code[..byte].chars().count());
    let matches = completions.into_iter().map(|completion| completion.name).collect();
    CompleteReply { matches, cursor_start, cursor_end, ..CompleteReply::default() }
}

pub(super) fn inspect(cells: &Cells, InspectRequest { code, cursor_pos, .. }: &InspectRequest) -> InspectReply {
    let cursor = byte_at(code, *cursor_pos);
    let hover = cells.session.hover(code, cursor).map(|hover| {
        let documentation = hover.documentation.as_deref().map(without_fences);
        hover.ty.into_iter().chain(documentation).collect::<Vec<_>>().join("\n\n")
    });
    // Code that is being typed seldom parses, and its cursor is often among a call's arguments.
    let help = hover
        .or_else(|| cells.help(name_at(code, cursor)))
        .or_else(|| cells.help(name_at(code, open_bracket(&code[..cursor])?)));
    let data = Media::new(help.into_iter().map(MediaType::Plain).collect());
    InspectReply { found: !data.content.is_empty(), data, ..Default::default() }
}

fn without_fences(markdown: &str) -> String {
    markdown.split_inclusive('\n').filter(|line| !line.starts_with("```")).collect()
}

/// The name around a byte, with its module.
fn name_at(code: &str, at: usize) -> &str {
    let before = code[..at].trim_end_matches(|letter| lexer::continues_name(letter) || letter == '.');
    let after = code[at..].trim_start_matches(lexer::continues_name);
    code[before.len()..code.len() - after.len()].rsplit("..").next().unwrap_or_default()
}

/// The innermost round bracket that is still open at the end.
fn open_bracket(code: &str) -> Option<usize> {
    let mut depth = 0;
    code.rfind(|letter| {
        depth += i64::from(letter == ')') - i64::from(letter == '(');
        depth < 0
    })
}

pub(super) fn is_complete(code: &str) -> IsCompleteReply {
    let code = text::normalize(code);
    let (status, indent) = if syntax::is_unfinished(&code) {
        (IsCompleteReplyStatus::Incomplete, "    ")
    } else if code.trim_start().starts_with('?') || syntax::parse(FileId::default(), &code).is_ok() {
        (IsCompleteReplyStatus::Complete, "")
    } else {
        (IsCompleteReplyStatus::Invalid, "")
    };
    IsCompleteReply { status, indent: indent.into() }
}

/// The reply to a request that needs no definitions. A message that is no request gets none.
pub(super) fn stateless_reply(request: &Content) -> Option<Content> {
    Some(match request {
        Content::KernelInfoRequest(_) => kernel_info().into(),
        Content::CommInfoRequest(_) => CommInfoReply::default().into(),
        _ if request.message_type() == "history_request" => HistoryReply::default().into(),
        _ => {
            let kind = request.message_type();
            let reason = format!("this `{kind}` is malformed, or is not one that the alg kernel serves");
            let content = json!({ "status": "error", "ename": Failure::NAME, "evalue": reason, "traceback": [reason] });
            UnknownMessage { msg_type: format!("{}_reply", kind.strip_suffix("_request")?), content }.into()
        }
    })
}

fn kernel_info() -> KernelInfoReply {
    let version = env!("CARGO_PKG_VERSION");
    KernelInfoReply {
        status: ReplyStatus::Ok,
        protocol_version: PROTOCOL_VERSION.into(),
        implementation: LANGUAGE.into(),
        implementation_version: version.into(),
        language_info: LanguageInfo {
            name: LANGUAGE.into(),
            version: version.into(),
            mimetype: Some("text/x-alg".into()),
            file_extension: Some(".alg".into()),
            pygments_lexer: Some(HIGHLIGHTER.into()),
            codemirror_mode: Some(CodeMirrorMode::Simple(HIGHLIGHTER.into())),
            nbconvert_exporter: None,
        },
        banner: format!("alg {version}. Type ?NAME for help on a function, ring or module."),
        help_links: Vec::new(),
        debugger: false,
        error: None,
    }
}
