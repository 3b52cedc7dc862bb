//! Solved assignments with their shortest-path trees, from which children are restored.

/// Trees take most of a layer's memory, so they stay in the block where they were made. The low
/// bits of a tree's index are its place there.
const PLACE_BITS: u32 = 12;

/// By row.
#[derive(Clone, Copy)]
pub struct Tree<'a> {
    pub duals: &'a [f32],
    pub column_of: &'a [u8],
    pub towards_root: &'a [u8],
    /// The column that the parent's head had.
    pub root: u8,
}

/// Up to 4,096 trees.
#[derive(Default)]
pub struct TreeBlock {
    duals: Vec<f32>,
    links: Vec<u8>,
    rows: usize,
    count: u32,
}

impl TreeBlock {
    pub fn count(&self) -> u32 {
        self.count
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.duals[..]) + self.links.len()
    }

    /// Makes room for this many trees of so many rows.
    pub fn reserve(&mut self, trees: usize, rows: usize) {
        self.duals.reserve_exact(trees * rows);
        self.links.reserve_exact(trees * (2 * rows + 1));
    }

    pub fn shrink_to_fit(&mut self) {
        self.duals.shrink_to_fit();
        self.links.shrink_to_fit();
    }

    /// Stores a copy.
    #[inline]
    pub fn push(&mut self, tree: Tree) {
        assert!(self.count >> PLACE_BITS == 0);
        self.duals.extend_from_slice(tree.duals);
        self.links.extend_from_slice(tree.column_of);
        self.links.extend_from_slice(tree.towards_root);
        self.links.push(tree.root);
        (self.rows, self.count) = (tree.duals.len(), self.count + 1);
    }
}

#[derive(Default)]
pub struct Trees {
    blocks: Vec<TreeBlock>,
    bytes: usize,
}

impl Trees {
    pub fn bytes(&self) -> usize {
        self.bytes + self.blocks.capacity() * size_of::<TreeBlock>()
    }

    /// Returns the index of the block's first tree.
    pub fn add(&mut self, block: TreeBlock) -> u32 {
        let first = (self.blocks.len() as u32) << PLACE_BITS;
        if block.count > 0 {
            self.bytes += block.bytes();
            self.blocks.push(block);
        }
        first
    }

    /// The start and complete orders have none.
    #[inline]
    pub fn get(&self, index: u32) -> Option<Tree<'_>> {
        let TreeBlock { duals, links, rows, .. } =
            self.blocks.get((index >> PLACE_BITS) as usize)?;
        let (place, rows) = ((index % (1 << PLACE_BITS)) as usize, *rows);
        let links = &links[place * (2 * rows + 1)..][..=2 * rows];
        Some(Tree {
            duals: &duals[place * rows..][..rows],
            column_of: &links[..rows],
            towards_root: &links[rows..2 * rows],
            root: links[2 * rows],
        })
    }
}
