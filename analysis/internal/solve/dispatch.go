package solve

import (
	"slices"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/link"
	"shlin/analysis/internal/product"
	"shlin/domains/shape"
	"shlin/prolog/lang"
	"shlin/prolog/project"
)

// dispatch follows a goal, or a clause, that is only known by its shape.
func (e *evaluator) dispatch(step *ir.Dispatch, f flow) flow {
	f = e.meet(f, step.Call.In.Sources)
	given := e.p.ShapeOf(step.Call.Args[0], f.Shapes)
	functors, complete := e.p.Shapes.Functors(given)
	if e.p.Shapes.Parts(given).Kinds&shape.Strings != 0 {
		functors = append(slices.Clip(functors), shape.Case{Name: link.Text})
	}
	modules := e.modules(step, f)
	var joined product.Record
	for _, functor := range functors {
		in := modules
		if lang.Named(functor.Name, len(functor.Args)) == lang.Qualified || functor.Name == link.Text {
			in = []string{project.User} // it brings its own, or needs none
		}
		complete = complete && in != nil
		for _, module := range in {
			call := e.Linker.Dispatched(step, module, functor.Name, len(functor.Args))
			joined = e.p.JoinRecords(joined, e.callPredicate(call, f).Record)
		}
	}
	if !complete {
		joined = e.p.JoinRecords(joined, e.sequence(step.Otherwise, f).Record)
	}
	return flow{Frame: e.p.Rejoin(f.Frame, joined)}
}

// modules returns where the term of a Dispatch may resolve, or nil if that is not known.
func (e *evaluator) modules(step *ir.Dispatch, f flow) (modules []string) {
	if step.Module != "" {
		return []string{step.Module}
	}
	if step.Qualifier == nil {
		return nil
	}
	atoms, complete := e.p.Shapes.Functors(e.p.ShapeOf(step.Qualifier, f.Shapes))
	for _, atom := range atoms {
		if complete && len(atom.Args) == 0 && atom.Name != "" {
			modules = append(modules, atom.Name)
		}
	}
	return modules
}

// signed runs a built-in's model, and applies its signatures.
func (e *evaluator) signed(step *ir.Signed, f flow) flow {
	f = e.meet(f, step.Vars)
	certain := false
	for _, s := range step.Signatures {
		switch s.Kind {
		case ir.Required:
			if arg, wanted := e.p.Violation(f.Frame, s.Patterns, step.Args); arg >= 0 {
				given := e.p.ShapeOf(step.Args[arg], f.Shapes)
				e.out.Mistyped = append(e.out.Mistyped, MistypedSite{e.point, arg, step.Args[arg], given, wanted})
				return flow{}
			}
		case ir.Succeeds:
			certain = certain || e.p.Satisfies(f.Frame, s.Patterns, step.Args)
		}
	}
	after := e.sequence(step.Body, f)
	for _, s := range step.Signatures {
		if s.Kind == ir.Holds && !after.IsBottom() {
			after.Frame = e.p.Conclude(f.Frame, after.Frame, s.Patterns, step.Args)
		}
	}
	after.sure = after.sure || f.sure && certain
	return after
}
