//! Solved assignments with their shortest-path trees, from which children are restored.

/// Trees take most of a layer's memory. Kept in blocks, they grow without being copied.
const TREES_PER_BLOCK: usize = 1024;

/// By row.
#[derive(Clone, Copy)]
pub struct Tree<'a> {
    pub duals: &'a [f32],
    pub column_of: &'a [u8],
    pub towards_root: &'a [u8],
    /// The column that the parent's head had.
    pub root: u8,
}

#[derive(Default)]
struct Block {
    duals: Vec<f32>,
    links: Vec<u8>,
}

#[derive(Default)]
pub struct Trees {
    blocks: Vec<Block>,
    rows: usize,
    count: u32,
}

impl Trees {
    pub fn count(&self) -> u32 {
        self.count
    }

    pub fn bytes(&self) -> usize {
        self.blocks.len() * TREES_PER_BLOCK * self.rows * (size_of::<f32>() + 2)
    }

    pub fn clear(&mut self) {
        for block in &mut self.blocks {
            block.duals.clear();
            block.links.clear();
        }
        self.count = 0;
    }

    #[inline]
    pub fn get(&self, index: u32) -> Tree<'_> {
        let (block, rows) = (&self.blocks[index as usize / TREES_PER_BLOCK], self.rows);
        let offset = index as usize % TREES_PER_BLOCK;
        let links = &block.links[offset * (2 * rows + 1)..][..=2 * rows];
        Tree {
            duals: &block.duals[offset * rows..][..rows],
            column_of: &links[..rows],
            towards_root: &links[rows..2 * rows],
            root: links[2 * rows],
        }
    }

    /// Stores a copy, and returns its index.
    #[inline]
    pub fn push(&mut self, tree: Tree) -> u32 {
        self.rows = tree.duals.len();
        let number = self.count as usize / TREES_PER_BLOCK;
        if number == self.blocks.len() {
            // Small sweeps never fill the first block, so that one grows on demand.
            let room = if number == 0 { 0 } else { TREES_PER_BLOCK };
            self.blocks.push(Block {
                duals: Vec::with_capacity(room * self.rows),
                links: Vec::with_capacity(room * (2 * self.rows + 1)),
            });
        }
        let block = &mut self.blocks[number];
        block.duals.extend_from_slice(tree.duals);
        block.links.extend_from_slice(tree.column_of);
        block.links.extend_from_slice(tree.towards_root);
        block.links.push(tree.root);
        self.count += 1;
        self.count - 1
    }
}
