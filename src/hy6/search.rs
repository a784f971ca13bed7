//! Tries every size of a problem, and gives a page to each that meets the site's criteria.

use super::design::{Accepted, Trial};
use super::method::Method;
use super::problem::Case;
use super::results::Page;
use super::sizes::{Size, SizeRange};

pub struct Search<'a> {
    pub case: &'a Case,
    pub method: Method,
    pub sizes: Vec<Size>,
    /// Where the original ends the backwater of every performance curve: the barrel length that
    /// its search left behind.
    leftover_length: f64,
}

impl<'a> Search<'a> {
    pub fn new(case: &'a Case, method: Method) -> Self {
        let sizes = case.sizes.sizes(&case.code, &method);
        let leftover_length = sizes.last().map_or(0.0, |&last| match case.sizes {
            SizeRange::Boxes { depths: [first, last], .. } => {
                case.site.flush(first.max(last).into()).sloping_length()
            }
            SizeRange::Pipes { .. } => {
                Accepted::last_length_screened(Trial::new(&case.site, last, method), &case.code)
            }
        });
        Self { case, method, sizes, leftover_length }
    }

    pub fn pages(&self) -> Vec<Page> {
        let accepted = self.sizes.iter().filter_map(|size| self.screen(*size, self.method));
        accepted
            .zip(1..)
            .map(|(size, number)| size.page(number, &self.case.code, self.leftover_length))
            .collect()
    }

    /// A page as another method would fill it, if that method keeps its size.
    pub fn redesign(&self, page: &Page, method: Method) -> Option<Page> {
        Some(self.screen(page.size, method)?.page(page.page, &self.case.code, self.leftover_length))
    }

    pub fn keeps(&self, size: Size, method: Method) -> bool {
        self.screen(size, method).is_some()
    }

    pub fn trial(&self, size: Size) -> Trial<'a> {
        Trial::new(&self.case.site, size, self.method)
    }

    fn screen(&self, size: Size, method: Method) -> Option<Accepted<'a>> {
        Accepted::screen(Trial::new(&self.case.site, size, method), &self.case.code)
    }
}
