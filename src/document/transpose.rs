//! The rows of `@#` and `@@` tables, which hold attributes, to rows that hold objects.

use hashbrown::HashMap;

use super::run::{Run, RunBuilder};
use crate::encoding::Encoding;
use crate::error::Result;
use crate::limits::{Limit, Limits};
use crate::syntax::token::Tokens;
use crate::syntax::{Block, Cell, Column, Layout, Row};

/// The attribute rows of one table, as they come.
#[derive(Default)]
pub(super) struct AttributeRows {
    rows: Vec<AttributeRow>,
    values: RunBuilder,
}

struct AttributeRow {
    name: String,
    serial: Option<u64>,
}

impl AttributeRows {
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn push(&mut self, name: Cell<'_>, serial: Option<Cell<'_>>, values: Row<'_>) {
        let serial = serial.and_then(|serial| serial.text()?.parse().ok());
        let name = name.text().unwrap_or_else(|| Encoding::UTF_8.decode(name.token)).into_owned();
        self.rows.push(AttributeRow { name, serial });
        self.values.push_row(values);
    }

    /// Gives the block its columns of attributes, and returns the objects. `spare_cells` is how many
    /// empty cells may still be made.
    pub fn into_objects(mut self, block: &mut Block, limits: &Limits, spare_cells: &mut usize) -> Result<Vec<Run>> {
        let (runs, no_columns) = (self.values.take(), Block::default());
        let values: Vec<Row<'_>> =
            runs.iter().flat_map(|run| (0..run.rows).map(|index| run.row(&no_columns, index))).collect();
        let mut objects = RunBuilder::default();
        if block.layout == Layout::Vertical {
            limits.check(Limit::Columns, self.rows.len(), "attributes in one table")?;
            let names = std::iter::once("ID".to_owned()).chain(self.rows.into_iter().map(|row| row.name));
            let lines: Vec<u32> = std::iter::once(0).chain(values.iter().map(|row| row.line() as u32)).collect();
            for (index, object) in
                std::mem::replace(&mut block.columns, names.map(Column::new).collect()).iter().enumerate()
            {
                objects.cells.push_text(object.name());
                values.iter().for_each(|row| objects.cells.push_cell(row.at(index)));
                objects.end_row(block.line, &lines);
            }
            return Ok(objects.take());
        }

        // A name that stands twice in one object has two columns, so its key counts the repeats.
        let mut columns: HashMap<(&str, usize), usize> = HashMap::new();
        let mut start = 0;
        while start < self.rows.len() {
            let object = start..start + self.object_length(start);
            let mut repeats: HashMap<&str, usize> = HashMap::new();
            let mut placed = Vec::new();
            for index in object.clone() {
                let name = self.rows[index].name.as_str();
                let repeat = repeats.entry(name).and_modify(|repeat| *repeat += 1).or_default();
                let column = *columns.entry((name, *repeat)).or_insert_with(|| {
                    block.columns.push(Column::new(name));
                    block.columns.len() - 1
                });
                placed.push((column, values[index]));
            }
            limits.check(Limit::Columns, block.columns.len(), "attributes in one table")?;
            *spare_cells = (spare_cells.checked_sub(block.columns.len() - placed.len()))
                .ok_or_else(|| limits.exceeded(Limit::EmptyCells, "empty cells"))?;
            placed.sort_by_key(|(column, _)| *column);
            let lines = spread(&placed, block.columns.len(), &mut objects.cells);
            objects.end_row(values[start].line(), &lines);
            start = object.end;
        }
        Ok(objects.take())
    }

    /// How many rows of an `@@` table make the object that starts at `start`: up to where the names
    /// or the serials start over. A name may recur only while the serials go on rising.
    fn object_length(&self, start: usize) -> usize {
        let rows = &self.rows[start..];
        let mut seen = hashbrown::HashSet::<&str>::from([rows[0].name.as_str()]);
        let continues = rows.windows(2).take_while(|pair| {
            let is_new = seen.insert(pair[1].name.as_str());
            match pair[0].serial.zip(pair[1].serial) {
                Some((before, now)) if now < before => false,
                Some((before, now)) if now > before => pair[1].name != rows[0].name,
                _ => is_new,
            }
        });
        1 + continues.count()
    }
}

/// Pushes a cell for each column, absent where `placed` has none, and returns their lines.
fn spread(placed: &[(usize, Row<'_>)], width: usize, cells: &mut Tokens) -> Vec<u32> {
    let mut placed = placed.iter().peekable();
    let line_of = |column| {
        let row = placed.next_if(|(placed, _)| *placed == column).map(|(_, row)| row);
        cells.push_cell(row.map_or(Cell::ABSENT, |row| row.at(0)));
        row.map_or(0, |row| row.line() as u32)
    };
    (0..width).map(line_of).collect()
}
