//! A greedy order: next comes the text of which the most has been seen lately.

use std::collections::{BTreeMap, BTreeSet};

fn knob(name: &str, default: f64) -> f64 {
    std::env::var(name).map_or(default, |v| v.parse().unwrap())
}

pub fn by_likeness(texts: &[&[u8]]) -> Vec<usize> {
    let (piece, half_life, power, rare) =
        (knob("PIECE", 6.) as usize, knob("HALF", 4000.), knob("POWER", 1.), knob("RARE", 0.5));
    let pieces = Vec::from_iter(texts.iter().map(|text| BTreeSet::from_iter(text.windows(piece))));
    let mut holders: BTreeMap<&[u8], Vec<usize>> = BTreeMap::new();
    for (text, own) in pieces.iter().enumerate() {
        own.iter().for_each(|&piece| holders.entry(piece).or_default().push(text));
    }
    // Each piece's last appearance counts, and fades as more bytes follow it.
    let mut last_seen: BTreeMap<&[u8], usize> = BTreeMap::new();
    let (mut likeness, mut written) = (vec![0.0; texts.len()], 0);
    let fading = |bytes: usize| 0.5f64.powf(bytes as f64 / half_life);
    let weights = Vec::from_iter(texts.iter().map(|text| (text.len() as f64).powf(-power)));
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
            let gain = (1.0 - left) / (holders[piece].len() as f64).powf(rare);
            holders[piece].iter().for_each(|&text| likeness[text] += gain * weights[text]);
        }
    }
    order
}
