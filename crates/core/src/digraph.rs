//! Strongly connected components (Tarjan), without recursion.

/// The component of each node. An edge never leads to a component with a higher number.
pub(crate) fn components(successors: &[Vec<usize>]) -> Vec<usize> {
    const NONE: usize = usize::MAX;
    let mut component = vec![NONE; successors.len()];
    let (mut number, mut low) = (component.clone(), component.clone());
    let (mut open, mut visited, mut found) = (Vec::new(), 0, 0);
    for root in 0..successors.len() {
        let mut path = Vec::from_iter((number[root] == NONE).then_some((root, 0)));
        while let Some((node, edge)) = path.pop() {
            if number[node] == NONE {
                (number[node], low[node], visited) = (visited, visited, visited + 1);
                open.push(node);
            }
            match successors[node].get(edge) {
                Some(&next) if number[next] == NONE => path.extend([(node, edge), (next, 0)]),
                Some(&next) => {
                    if component[next] == NONE {
                        low[node] = low[node].min(low[next]);
                    }
                    path.push((node, edge + 1));
                }
                None if low[node] == number[node] => {
                    while let Some(member) = open.pop_if(|member| number[*member] >= number[node]) {
                        component[member] = found;
                    }
                    found += 1;
                }
                None => {}
            }
        }
    }
    component
}

/// The nodes, each after all that it leads to, as far as cycles allow.
pub(crate) fn successors_first(component: &[usize]) -> Vec<usize> {
    let mut nodes: Vec<usize> = (0..component.len()).collect();
    nodes.sort_by_key(|&node| component[node]);
    nodes
}
