//! From the boxes and bars of an SFC to steps, and transitions between lists of them.

use std::collections::{HashMap, HashSet};

use flexplc_engine::Name;
use petgraph::unionfind::UnionFind;

use super::{
    Importer, Outcome, Xml, bodies::InlineAction, conditions::Wired, document::Navigation,
    wiring::connections,
};
use crate::plcopen::{Problem, problem::quoted};

/// Each element of a chart, and the elements that it may hang from. CODESYS links a branch that
/// ends in a jump to the convergence below it.
const GRAMMAR: [(&str, &[&str]); 9] = {
    const BEFORE_STEP: &[&str] = &["transition", "selectionConvergence", "simultaneousDivergence"];
    const AFTER_STEP: &[&str] =
        &["step", "macroStep", "selectionDivergence", "simultaneousConvergence"];
    [
        ("step", BEFORE_STEP),
        ("macroStep", BEFORE_STEP),
        ("jumpStep", BEFORE_STEP),
        ("simultaneousDivergence", BEFORE_STEP),
        (
            "selectionConvergence",
            &["transition", "selectionConvergence", "simultaneousDivergence", "jumpStep"],
        ),
        ("transition", AFTER_STEP),
        ("selectionDivergence", AFTER_STEP),
        ("simultaneousConvergence", AFTER_STEP),
        ("actionBlock", &["step", "actionBlock"]),
    ]
};

/// The chart elements of one `<SFC>`.
struct Sheet<'a> {
    nodes: Vec<Xml<'a>>,
    above: Vec<Vec<usize>>,
    below: Vec<Vec<usize>>,
    /// For a step, its name twice; for a macro-step, those of its first and last steps.
    ends: HashMap<usize, [&'a str; 2]>,
    /// The same by name, for jumps.
    entries: HashMap<String, &'a str>,
    expansions: HashMap<usize, Sheet<'a>>,
    /// The ladder, FBD and comments around the chart.
    others: Vec<Xml<'a>>,
}

struct Transition<'a> {
    node: Xml<'a>,
    sources: Vec<usize>,
    /// `FROM a TO b`
    links: String,
}

impl<'a> Importer<'a> {
    pub(super) fn chart(&mut self, sfc: Xml<'a>) -> Outcome<Vec<InlineAction<'a>>> {
        let mut inline = Vec::new();
        self.write_sheet(&self.sheet(sfc)?, &mut inline)?;
        Ok(inline)
    }

    fn sheet(&self, sfc: Xml<'a>) -> Outcome<Sheet<'a>> {
        let allowed = |node: Xml<'_>| GRAMMAR.iter().find(|it| it.0 == node.tag()).map(|it| it.1);
        let (nodes, others): (Vec<_>, Vec<_>) =
            sfc.elements().partition(|&it| allowed(it).is_some());
        let ids = self.by_id(nodes.iter().copied().zip(0..))?;
        let (above, below) = (vec![Vec::new(); nodes.len()], vec![Vec::new(); nodes.len()]);
        let (ends, entries, expansions) = Default::default();
        let mut sheet =
            Sheet { nodes: nodes.clone(), above, below, ends, entries, expansions, others };
        for (index, &node) in nodes.iter().enumerate() {
            for connection in connections(node) {
                let id = self.id(connection, "refLocalId")?;
                let fits = |&&source: &&usize| {
                    allowed(node).is_some_and(|it| it.contains(&nodes[source].tag()))
                };
                let Some(&source) = ids.get(&id).filter(fits) else {
                    return self.refuse(connection, Problem::BrokenLink { id });
                };
                sheet.above[index].push(source);
                sheet.below[source].push(index);
            }
            if self.flag(node, "negated")? {
                return self.bad_value(node, "negated");
            }
            let ends = match node.tag() {
                "step" => [self.name(node, "name")?; 2],
                "macroStep" => {
                    let expansion = self.sheet(self.part(self.part(node, "body")?, "SFC")?)?;
                    let ends = self.ends(node, &expansion)?;
                    sheet.expansions.insert(index, expansion);
                    ends
                }
                _ => continue,
            };
            sheet.entries.extend(node.value("name").map(|name| (Name::key_of(name), ends[0])));
            sheet.ends.insert(index, ends);
        }
        Ok(sheet)
    }

    /// A macro-step starts at the step that nothing leads to, and ends at the one that leads nowhere.
    fn ends(&self, macro_step: Xml<'a>, sheet: &Sheet<'a>) -> Outcome<[&'a str; 2]> {
        let end = |side: usize, links: &[Vec<usize>]| {
            let is_loose =
                |step: usize| links[step].iter().all(|&it| sheet.nodes[it].tag() == "actionBlock");
            match Vec::from_iter(sheet.ends.iter().filter(|(step, _)| is_loose(**step)))[..] {
                [(_, names)] => Ok(names[side]),
                _ => {
                    let name = quoted(macro_step.value("name").unwrap_or("?"));
                    self.refuse(macro_step, Problem::MacroStepEnds { name })
                }
            }
        };
        Ok([end(0, &sheet.above)?, end(1, &sheet.below)?])
    }

    fn write_sheet(&mut self, sheet: &Sheet<'a>, inline: &mut Vec<InlineAction<'a>>) -> Outcome {
        let wired = self.wired_conditions(&sheet.others, &sheet.nodes)?;
        let mut exits = self.exits(sheet)?;
        let mut comments = self.comments(sheet)?;
        for (index, &node) in sheet.nodes.iter().enumerate() {
            if node.tag() == "actionBlock" && sheet.above[index].is_empty() {
                self.warn(node, Problem::NeverRuns { name: "actionBlock".to_owned() });
            }
            if !sheet.ends.contains_key(&index) {
                continue;
            }
            self.introduce(node);
            self.write_comments(comments.remove(&index).unwrap_or_default());
            match sheet.expansions.get(&index) {
                Some(expansion) => {
                    self.out.comment(self.line(node), node.value("name").unwrap_or_default());
                    self.write_sheet(expansion, inline)?;
                }
                None => self.step(sheet, index, inline)?,
            }
            for transition in exits.remove(&index).unwrap_or_default() {
                self.write_transition(&transition, &wired)?;
            }
        }
        self.write_comments(comments.into_values().flatten().collect());
        Ok(())
    }

    fn write_transition(&mut self, transition: &Transition<'a>, wired: &Wired<'a>) -> Outcome {
        self.out.comment(self.line(transition.node), &transition.node.documentation());
        self.transition(transition.node, &transition.links, wired)
    }

    fn write_comments(&mut self, comments: Vec<Xml<'a>>) {
        for content in comments.into_iter().flat_map(|comment| comment.all("content")) {
            self.out.comment(self.line(content), &content.prose());
        }
    }

    /// The comments, by the step that is nearest to each.
    fn comments(&self, sheet: &Sheet<'a>) -> Outcome<HashMap<usize, Vec<Xml<'a>>>> {
        let place = |node: Xml<'a>| self.point(node.child("position"));
        let steps = sheet.ends.keys().map(|&step| Ok((step, place(sheet.nodes[step])?)));
        let steps = steps.collect::<Outcome<Vec<_>>>()?;
        let mut comments = HashMap::<_, Vec<_>>::new();
        for &comment in sheet.others.iter().filter(|node| node.tag() == "comment") {
            self.spend(comment, steps.len() / 8)?;
            let at = place(comment)?;
            let nearest = steps
                .iter()
                .map(|&(step, it)| ((it.x - at.x).abs() + (it.y - at.y).abs(), step))
                .min();
            comments.entry(nearest.map_or(0, |(_, step)| step)).or_default().push(comment);
        }
        Ok(comments)
    }

    /// The transitions, by the step after which they are written. Those that compete for a step
    /// are written together, leftmost first, since the text's order settles which one fires.
    fn exits(&self, sheet: &Sheet<'a>) -> Outcome<HashMap<usize, Vec<Transition<'a>>>> {
        let (mut transitions, mut rivals) = (Vec::new(), UnionFind::new(sheet.nodes.len()));
        for (index, &node) in
            sheet.nodes.iter().enumerate().filter(|(_, it)| it.tag() == "transition")
        {
            let transition = self.linked(sheet, index)?;
            transition.sources.windows(2).for_each(|pair| _ = rivals.union(pair[0], pair[1]));
            transitions.push((self.point(node.child("position"))?.x, transition));
        }
        transitions.sort_by_key(|(x, _)| *x);
        let last: HashMap<_, _> =
            (0..sheet.nodes.len()).map(|step| (rivals.find(step), step)).collect();
        let mut exits = HashMap::<_, Vec<_>>::new();
        for (_, transition) in transitions {
            exits.entry(last[&rivals.find(transition.sources[0])]).or_default().push(transition);
        }
        Ok(exits)
    }

    fn linked(&self, sheet: &Sheet<'a>, index: usize) -> Outcome<Transition<'a>> {
        let node = sheet.nodes[index];
        let is_bar = |it: Xml<'_>| it.tag().ends_with("vergence");
        let beyond_bars = |links| -> Outcome<Vec<usize>> {
            let mut found = self.reach(sheet, links, index, is_bar)?;
            found.retain(|&it| !is_bar(sheet.nodes[it]));
            Ok(found)
        };
        let sources = beyond_bars(&sheet.above)?;
        let target = |index: usize| match sheet.ends.get(&index) {
            Some(&[first, _]) => Ok(first),
            None => {
                let name = self.name(sheet.nodes[index], "targetName")?;
                Ok(sheet.entries.get(&Name::key_of(name)).copied().unwrap_or(name))
            }
        };
        let targets =
            beyond_bars(&sheet.below)?.into_iter().map(target).collect::<Outcome<Vec<_>>>()?;
        let names =
            Vec::from_iter(sources.iter().filter_map(|step| Some(sheet.ends.get(step)?[1])));
        let [from, to] = [names, targets].map(|names| match names[..] {
            [] => None,
            [name] => Some(name.to_owned()),
            _ => Some(format!("({})", names.join(", "))),
        });
        match from.zip(to) {
            Some((from, to)) => {
                Ok(Transition { node, sources, links: format!("FROM {from} TO {to}") })
            }
            None => self.refuse(node, Problem::LooseTransition),
        }
    }

    /// What `links` lead to from `start`, going on from each element that `passes`.
    fn reach(
        &self,
        sheet: &Sheet<'a>,
        links: &[Vec<usize>],
        start: usize,
        passes: impl Fn(Xml<'a>) -> bool,
    ) -> Outcome<Vec<usize>> {
        let (mut pending, mut seen) = (vec![start], HashSet::new());
        while let Some(index) = pending.pop() {
            self.spend(sheet.nodes[start], links[index].len())?;
            pending.extend(
                links[index].iter().filter(|&&it| seen.insert(it) && passes(sheet.nodes[it])),
            );
        }
        let mut found = Vec::from_iter(seen);
        found.sort_unstable();
        Ok(found)
    }

    fn step(
        &mut self,
        sheet: &Sheet<'a>,
        index: usize,
        inline: &mut Vec<InlineAction<'a>>,
    ) -> Outcome {
        let node = sheet.nodes[index];
        let name = self.name(node, "name")?;
        let keyword = if self.flag(node, "initialStep")? { "INITIAL_STEP" } else { "STEP" };
        let is_block = |it: Xml<'_>| it.tag() == "actionBlock";
        let blocks =
            self.reach(sheet, &sheet.below, index, is_block)?.into_iter().map(|it| sheet.nodes[it]);
        self.enclosed(node, &format!("{keyword} {name}:"), "END_STEP", |it| {
            it.step_attributes(node)?;
            let mut actions =
                blocks.filter(|&block| is_block(block)).flat_map(|block| block.all("action"));
            actions.try_for_each(|action| it.association(name, action, inline))
        })
    }

    fn association(
        &mut self,
        step: &str,
        node: Xml<'a>,
        inline: &mut Vec<InlineAction<'a>>,
    ) -> Outcome {
        self.spend(node, 1)?;
        let action = match (node.child("inline"), node.child("reference")) {
            (Some(body), _) => {
                let name = self.scope.fresh_name(&format!("{step}_action"));
                inline.push(InlineAction { name: name.clone(), body });
                name
            }
            (None, Some(reference)) => self.setting(reference, "name")?,
            (None, None) => return self.missing(node, "reference"),
        };
        let qualifier =
            node.value("qualifier").map_or(Ok("N"), |_| self.name(node, "qualifier"))?;
        // Editors keep the duration when the qualifier is changed to one that has none.
        let duration = node.value("duration").filter(|_| qualifier.contains(['L', 'D', 'l', 'd']));
        let duration = duration.map(|text| self.duration(node, text)).transpose()?;
        let duration = duration.map(|duration| format!(", {duration}")).unwrap_or_default();
        self.start(node, &format!("{action}({qualifier}{duration});"));
        self.out.trailing_comment(self.line(node), &node.documentation());
        if let Some(indicator) = node.value("indicator") {
            self.warn(node, Problem::Indicator { name: quoted(indicator) });
        }
        Ok(())
    }
}
