use super::{Grammar, ProductionId, Symbol};
use crate::{Budget, IndexVec, Limit, LimitPassed};

id! {
    /// A node of a parse tree.
    TreeNodeId
}

#[derive(Clone, Debug)]
pub struct TreeNode {
    pub symbol: Symbol,
    /// `None` for a terminal, and for a nonterminal that is not expanded yet.
    pub production: Option<ProductionId>,
    pub children: Vec<TreeNodeId>,
    /// The index of the input token that a terminal matched.
    pub token: Option<usize>,
}

/// A parse tree in one flat vector, so that no depth can overflow the stack.
#[derive(Clone, Debug)]
pub struct ParseTree {
    pub nodes: IndexVec<TreeNodeId, TreeNode>,
    pub root: TreeNodeId,
}

/// Which nonterminal a derivation replaces next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    Leftmost,
    Rightmost,
}

impl TreeNode {
    pub fn leaf(symbol: Symbol) -> TreeNode {
        TreeNode { symbol, production: None, children: Vec::new(), token: None }
    }
}

impl ParseTree {
    /// The start symbol alone.
    pub fn new(grammar: &Grammar) -> ParseTree {
        let mut nodes = IndexVec::new();
        let root = nodes.push(TreeNode::leaf(Symbol::Nonterminal(grammar.start)));
        ParseTree { nodes, root }
    }

    /// Gives `node` the body of `production` as its children.
    pub fn expand(&mut self, grammar: &Grammar, node: TreeNodeId, production: ProductionId) {
        let body = &grammar.productions[production].body;
        self.nodes[node].children = body.iter().map(|&symbol| self.nodes.push(TreeNode::leaf(symbol))).collect();
        self.nodes[node].production = Some(production);
    }

    /// The tree of a whole leftmost derivation.
    pub(crate) fn of_leftmost(grammar: &Grammar, productions: impl IntoIterator<Item = ProductionId>) -> ParseTree {
        let (mut tree, mut productions) = (ParseTree::new(grammar), productions.into_iter());
        let (mut rest, mut position) = (vec![tree.root], 0);
        while let Some(node) = rest.pop() {
            match tree.nodes[node].symbol.nonterminal().and_then(|_| productions.next()) {
                Some(production) => tree.expand(grammar, node, production),
                None => (tree.nodes[node].token, position) = (Some(position), position + 1),
            }
            rest.extend(tree.nodes[node].children.iter().rev());
        }
        tree
    }

    /// Each node before its children, which are taken from the left or from the right.
    pub fn preorder(&self, order: Order) -> Vec<TreeNodeId> {
        let (mut nodes, mut rest) = (Vec::new(), vec![self.root]);
        while let Some(node) = rest.pop() {
            nodes.push(node);
            match order {
                Order::Leftmost => rest.extend(self.nodes[node].children.iter().rev()),
                Order::Rightmost => rest.extend(&self.nodes[node].children),
            }
        }
        nodes
    }

    /// Each node after its children, from left to right.
    pub fn postorder(&self) -> Vec<TreeNodeId> {
        self.preorder(Order::Rightmost).into_iter().rev().collect()
    }

    /// The sentential forms from the root to the leaves.
    pub fn derivation(&self, order: Order, budget: &Budget) -> Result<Vec<Vec<TreeNodeId>>, LimitPassed> {
        let mut form = vec![self.root];
        let (mut forms, mut size) = (Vec::new(), 0);
        loop {
            size += form.len();
            budget.check(Limit::Cells, size)?;
            forms.push(form.clone());
            let is_inner = |&node: &TreeNodeId| self.nodes[node].production.is_some();
            let next = match order {
                Order::Leftmost => form.iter().position(is_inner),
                Order::Rightmost => form.iter().rposition(is_inner),
            };
            let Some(at) = next else { return Ok(forms) };
            form.splice(at..=at, self.nodes[form[at]].children.iter().copied());
        }
    }
}
