//! Where the tour's card goes.

const GAP: f64 = 12.0;

/// In pixels of the window.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Area {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
}

/// Moves `card` to the first side of `target` that has room, and keeps it within `window`.
pub fn beside(target: Area, card: Area, window: Area) -> Area {
    let (below, above) = (target.top + target.height + GAP, target.top - card.height - GAP);
    let (right, left) = (target.left + target.width + GAP, target.left - card.width - GAP);
    let is_tall = target.height > window.height / 2.0;
    let (left, top) = match () {
        () if !is_tall && below + card.height <= window.height => (target.left, below),
        () if !is_tall && above >= 0.0 => (target.left, above),
        () if right + card.width <= window.width => (right, target.top + GAP),
        () if left >= 0.0 => (left, target.top + GAP),
        () => (target.left, window.height),
    };
    Area {
        left: left.min(window.width - card.width - GAP).max(GAP),
        top: top.min(window.height - card.height - GAP).max(GAP),
        ..card
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_card_stays_in_the_window_and_off_its_target() {
        let area = |[left, top, width, height]: [f64; 4]| Area { left, top, width, height };
        let place = |target| {
            let card =
                beside(area(target), area([0., 0., 300., 150.]), area([0., 0., 1366., 768.]));
            (card.left, card.top)
        };
        assert_eq!(place([1320., 8., 30., 28.]), (1054., 48.));
        assert_eq!(place([0., 45., 280., 550.]), (292., 57.));
        assert_eq!(place([830., 45., 536., 550.]), (518., 57.));
        assert_eq!(place([0., 600., 1366., 168.]), (12., 438.));
    }
}
