//! The automaton of Aho and Corasick for the binary words that avoid some factors.
//!
//! A *factor* is a run of consecutive letters. To avoid 000, three states are enough: the text ends in no
//! zero, in one, or in two. From the last there is no step on 0.
//!
//! Source: Aho and Corasick, *Efficient String Matching: An Aid to Bibliographic Search* (1975).

/// A state is the longest end of the text so far that begins a factor. States are numbered by that length.
pub(super) struct Automaton {
    /// By state and letter, the next state, unless that letter completes a factor.
    pub next: Vec<[Option<u16>; 2]>,
    /// By state, each state and letter that lead to it.
    pub previous: Vec<Vec<(u16, u8)>>,
}

impl Automaton {
    pub(super) fn avoiding(factors: &[Vec<u8>]) -> Self {
        let mut children = vec![[None; 2]];
        let mut is_factor = vec![false];
        for factor in factors {
            let end = factor.iter().fold(0, |node: usize, &letter| {
                let fresh = children.len();
                let child = *children[node][usize::from(letter)].get_or_insert(fresh);
                children.resize(children.len().max(child + 1), [None; 2]);
                child
            });
            is_factor.resize(children.len(), false);
            is_factor[end] = true;
        }
        // Each state's node in the trie, and the state of its text without the first letter.
        let mut states = vec![(0, 0u16)];
        let mut next = Vec::<[Option<u16>; 2]>::new();
        while let Some(&(node, shorter)) = states.get(next.len()) {
            let step = |letter: usize| {
                let fallback = if node == 0 { 0 } else { next[usize::from(shorter)][letter]? };
                let Some(child) = children[node][letter] else { return Some(fallback) };
                (!is_factor[child]).then(|| {
                    states.push((child, fallback));
                    states.len() as u16 - 1
                })
            };
            let steps = [0, 1].map(step);
            next.push(steps);
        }
        let mut previous = vec![Vec::new(); next.len()];
        for (steps, state) in next.iter().zip(0..) {
            for (to, letter) in steps.iter().zip(0..) {
                if let Some(to) = *to {
                    previous[usize::from(to)].push((state, letter));
                }
            }
        }
        Self { next, previous }
    }
}
