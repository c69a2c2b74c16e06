//! A greedy order: next comes the text of which the most has been seen lately.

use std::collections::{BTreeMap, BTreeSet};

// The values that gave the smallest page. Near ones differ by a kilobyte.
/// Texts are compared by their runs of this many bytes.
const PIECE: usize = 6;
/// What has been seen counts half after this many more bytes.
const HALF_LIFE: f64 = 8000.0;
/// Likeness is divided by this power of a text's length, or the longest would always win.
const LENGTH_POWER: f64 = 0.6;

pub fn by_likeness(texts: &[&[u8]]) -> Vec<usize> {
    let pieces = Vec::from_iter(texts.iter().map(|text| BTreeSet::from_iter(text.windows(PIECE))));
    let mut holders: BTreeMap<&[u8], Vec<usize>> = BTreeMap::new();
    for (text, own) in pieces.iter().enumerate() {
        own.iter().for_each(|&piece| holders.entry(piece).or_default().push(text));
    }
    // Each piece's last appearance counts, and fades as more bytes follow it.
    let mut last_seen: BTreeMap<&[u8], usize> = BTreeMap::new();
    let (mut likeness, mut written) = (vec![0.0; texts.len()], 0);
    let fading = |bytes: usize| 0.5f64.powf(bytes as f64 / HALF_LIFE);
    let weights = Vec::from_iter(texts.iter().map(|text| (text.len() as f64).powf(-LENGTH_POWER)));
    let (mut waiting, mut order) = (Vec::from_iter(0..texts.len()), Vec::new());
    while let Some(at) =
        (0..waiting.len()).max_by(|&a, &b| f64::total_cmp(&likeness[waiting[a]], &likeness[waiting[b]]))
    {
        let next = *order.push_mut(waiting.swap_remove(at));
        written += texts[next].len();
        let faded = fading(texts[next].len());
        likeness.iter_mut().for_each(|own| *own *= faded);
        for &piece in &pieces[next] {
            let left = last_seen.insert(piece, written).map_or(0.0, |then| fading(written - then));
            // A piece that is everywhere says little.
            let gain = (1.0 - left) / (holders[piece].len() as f64).sqrt();
            holders[piece].iter().for_each(|&text| likeness[text] += gain * weights[text]);
        }
    }
    order
}
