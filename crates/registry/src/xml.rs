//! The part of a Khronos registry that the generators use.

use std::collections::BTreeMap;

use roxmltree::{Document, Node};

pub struct Registry {
    pub(crate) commands: BTreeMap<String, Command>,
    /// In the registry's order, which puts a core name before its forerunners.
    pub tokens: Vec<(String, u32)>,
    /// The names of some of the tokens that each kind of parameter takes.
    pub groups: BTreeMap<String, Vec<String>>,
}

pub(crate) struct Command {
    pub parameters: Vec<Parameter>,
    pub alias_of: Option<String>,
}

#[derive(Clone)]
pub struct Parameter {
    pub name: String,
    /// The C type without `const` and stars.
    pub base: String,
    pub stars: usize,
    pub constant: bool,
    /// A number, another parameter's name, or a formula.
    pub length: Option<String>,
    pub group: Option<String>,
}

impl Registry {
    pub fn gl() -> Self {
        Self::parse(khronos_api::GL_XML)
    }

    pub fn glx() -> Self {
        Self::parse(khronos_api::GLX_XML)
    }

    pub fn egl() -> Self {
        Self::parse(khronos_api::EGL_XML)
    }

    fn parse(xml: &[u8]) -> Self {
        let text = std::str::from_utf8(xml).expect("the registry is UTF-8");
        let document = Document::parse(text).expect("the registry is XML");
        let root = document.root_element();
        let commands = children(root, "commands").flat_map(|list| children(list, "command")).map(command).collect();
        let tokens = children(root, "enums").flat_map(|list| children(list, "enum")).filter_map(token).collect();
        let groups = children(root, "groups").flat_map(|list| children(list, "group")).filter_map(group).collect();
        Self { commands, tokens, groups }
    }
}

impl Parameter {
    pub fn fixed_length(&self) -> Option<usize> {
        self.length.as_ref()?.parse().ok()
    }

    pub fn rust_type(&self) -> String {
        let base = match self.base.as_str() {
            "GLenum" | "GLbitfield" | "GLuint" => "u32",
            "GLint" | "GLsizei" => "i32",
            "GLboolean" | "GLubyte" => "u8",
            "GLbyte" => "i8",
            "GLshort" => "i16",
            "GLushort" => "u16",
            "GLfloat" | "GLclampf" => "f32",
            "GLdouble" | "GLclampd" => "f64",
            "GLint64" | "GLint64EXT" => "i64",
            "GLuint64" | "GLuint64EXT" => "u64",
            "GLintptr" | "GLsizeiptr" | "GLintptrARB" | "GLsizeiptrARB" => "isize",
            "GLchar" => "std::ffi::c_char",
            "void" | "GLvoid" => "std::ffi::c_void",
            other => panic!("{other} has no Rust type"),
        };
        (if self.constant { "*const " } else { "*mut " }).repeat(self.stars) + base
    }
}

fn children<'a, 'input>(node: Node<'a, 'input>, tag: &'static str) -> impl Iterator<Item = Node<'a, 'input>> {
    node.children().filter(move |child| child.has_tag_name(tag))
}

fn child_text(node: Node, tag: &'static str) -> Option<String> {
    Some(children(node, tag).next()?.text()?.to_owned())
}

fn command(node: Node) -> (String, Command) {
    let name = children(node, "proto").find_map(|proto| child_text(proto, "name")).expect("a command has a name");
    let alias_of = children(node, "alias").find_map(|alias| alias.attribute("name")).map(str::to_owned);
    (name, Command { parameters: children(node, "param").map(parameter).collect(), alias_of })
}

fn parameter(node: Node) -> Parameter {
    let punctuation: String = node.children().filter(Node::is_text).filter_map(|text| text.text()).collect();
    Parameter {
        name: child_text(node, "name").expect("a parameter has a name"),
        base: child_text(node, "ptype").unwrap_or_else(|| "void".to_owned()),
        stars: punctuation.matches('*').count(),
        constant: punctuation.contains("const"),
        length: node.attribute("len").map(str::to_owned),
        group: node.attribute("group").map(str::to_owned),
    }
}

fn group(node: Node) -> Option<(String, Vec<String>)> {
    let members = children(node, "enum").filter_map(|member| member.attribute("name")).map(str::to_owned);
    Some((node.attribute("name")?.to_owned(), members.collect()))
}

/// Leaves out values that do not fit a `GLenum`, and those that only OpenGL ES gives to a name.
fn token(node: Node) -> Option<(String, u32)> {
    if node.attribute("api").is_some_and(|api| api != "gl") {
        return None;
    }
    Some((node.attribute("name")?.to_owned(), parse_value(node.attribute("value")?)?))
}

pub(crate) fn parse_value(text: &str) -> Option<u32> {
    match text.strip_prefix("0x") {
        Some(digits) => u32::from_str_radix(digits, 16).ok(),
        None => text.parse().ok(),
    }
}
