//! A sampler's zones.

use super::reader::FileReader;
use crate::files::yaml::{Node, Value};
use crate::files::zone_fields::FIELDS;
use crate::modules::Zone;

impl FileReader<'_> {
    pub(super) fn zones(&mut self, node: &Node) -> Vec<Zone> {
        self.check.bounded_list(node, "zones", Zone::MOST).iter().filter_map(|node| self.zone(node)).collect()
    }

    fn zone(&mut self, node: &Node) -> Option<Zone> {
        if node.as_text().is_some() && !node.is_blank() {
            return self.sound(node).map(Zone::new);
        }
        let keys: Vec<_> = std::iter::once("file").chain(FIELDS.iter().map(|field| field.name)).collect();
        let fields = self.check.fields(node, &keys);
        let file = fields.get("file").filter(|file| !file.is_blank());
        let file = self.check.take(node.line, file.ok_or_else(|| "a zone needs a `file`".into()))?;
        let mut zone = Zone::new(self.sound(file)?);
        for (field, node) in FIELDS.iter().filter_map(|field| Some((field, fields.get(field.name)?))) {
            // A list, such as `[C-3, B-3]`, is as good as its items in a row.
            let items = if let Value::List(items) = &node.value { items } else { std::slice::from_ref(node) };
            let words: Option<Vec<_>> = items.iter().map(|item| self.check.text(item)).collect();
            self.check.take(node.line, field.set(&mut zone, &words?.join(" ")));
        }
        self.check.take(node.line, zone.validate()).map(|()| zone)
    }
}
