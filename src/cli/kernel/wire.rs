//! Jupyter's messages as signed frames. The crate that does this for `jupyter-protocol` needs C for its signatures.

use hmac::{Hmac, KeyInit, Mac};
use indexmap::IndexSet;
use jupyter_protocol::{ConnectionInfo, Header, JupyterMessage, JupyterMessageContent as Content, UnknownMessage};
use serde_json::{Value, json};
use sha2::Sha256;
use zeromq::ZmqMessage;

const SCHEME: &str = "hmac-sha256";
/// The frames before this one are addresses.
const DELIMITER: &[u8] = b"<IDS|MSG>";
/// How many signatures are remembered at least, so that a recorded message cannot be played again.
const REMEMBERED_SIGNATURES: usize = 1 << 15;

pub(super) struct Wire {
    /// An empty key turns signatures off.
    key: Option<Hmac<Sha256>>,
    seen: IndexSet<Vec<u8>>,
    /// Clients tell by this that a kernel has restarted.
    session: String,
}

impl Wire {
    pub fn new(ConnectionInfo { key, signature_scheme, .. }: &ConnectionInfo) -> Result<Self, String> {
        if !key.is_empty() && signature_scheme != SCHEME {
            return Err(format!("the connection file asks for signatures by `{signature_scheme}`; alg has {SCHEME}"));
        }
        let mac = Hmac::new_from_slice(key.as_bytes()).map_err(|error| error.to_string())?;
        let session = JupyterMessage::new(UnknownMessage::default(), None).header.session;
        Ok(Self { key: (!key.is_empty()).then_some(mac), seen: IndexSet::new(), session })
    }

    fn mac(&self, parts: &[impl AsRef<[u8]>]) -> Option<Hmac<Sha256>> {
        self.key.clone().map(|mac| parts.iter().fold(mac, Mac::chain_update))
    }

    /// The error says why the message is to be ignored.
    pub fn decode(&mut self, message: ZmqMessage) -> Result<JupyterMessage, &'static str> {
        let mut frames = message.into_vec();
        let addresses = frames.iter().position(|frame| frame == DELIMITER).ok_or("it has no delimiter")?;
        let [_, signature, header, parent, metadata, content, ..] = &frames.split_off(addresses)[..] else {
            return Err("it has too few frames");
        };
        if let Some(mac) = self.mac(&[header, parent, metadata, content]) {
            let signature = hex::decode(signature).ok().filter(|signature| mac.verify_slice(signature).is_ok());
            self.remember(signature.ok_or("its signature is wrong")?)?;
        }
        let header: Header = serde_json::from_slice(header).map_err(|_| "its header is malformed")?;
        let content = typed(&header.msg_type, serde_json::from_slice(content).unwrap_or_default());
        Ok(JupyterMessage { header, zmq_identities: frames, ..content.into() })
    }

    fn remember(&mut self, signature: Vec<u8>) -> Result<(), &'static str> {
        if self.seen.len() >= 2 * REMEMBERED_SIGNATURES {
            self.seen.drain(..REMEMBERED_SIGNATURES);
        }
        if self.seen.insert(signature) { Ok(()) } else { Err("it has been sent before") }
    }

    pub fn encode(&self, mut message: JupyterMessage) -> ZmqMessage {
        message.header.session.clone_from(&self.session);
        message.header.username = "kernel".into();
        let parent = message.parent_header.map_or(json!({}), |header| json!(header));
        let parts =
            [json!(message.header), parent, message.metadata, json!(message.content)].map(|part| part.to_string());
        let signature = self.mac(&parts).map(|mac| hex::encode(mac.finalize().into_bytes())).unwrap_or_default();
        let mut frames = ZmqMessage::from(DELIMITER.to_vec());
        message.zmq_identities.into_iter().rev().for_each(|address| frames.push_front(address));
        std::iter::once(signature).chain(parts).for_each(|part| frames.push_back(part.into()));
        frames
    }
}

/// What does not fit its type stays unknown, and is answered with an error.
fn typed(kind: &str, mut content: Value) -> Content {
    // The protocol lets a client leave these out.
    let defaults: &[(&str, bool)] = match kind {
        "execute_request" => &[("silent", false), ("store_history", true)],
        "shutdown_request" => &[("restart", false)],
        _ => &[],
    };
    if let Some(fields) = content.as_object_mut() {
        defaults.iter().for_each(|&(name, value)| _ = fields.entry(name).or_insert(value.into()));
    }
    let unknown = |_| UnknownMessage { msg_type: kind.into(), content: Value::Null }.into();
    Content::from_type_and_content(kind, content).unwrap_or_else(unknown)
}
