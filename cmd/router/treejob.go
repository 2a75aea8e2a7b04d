package main

import (
	"context"
	"fmt"

	"lambdaroute/benchmarks/points"
	"lambdaroute/flexibility"
	"lambdaroute/geometry"
	"lambdaroute/internal/report"
	"lambdaroute/steiner"
)

// treeJob is one run of the tree command.
type treeJob struct {
	exact, flexibility, delay, rotate  bool
	budget                             float64
	svgPath, regionPath, obstaclesPath string
	orientationList                    []steiner.Orientation
	// variant is the flag that asks for another kind of tree, if any does.
	variant string

	lambda       geometry.Lambda
	solver       *steiner.Solver
	region       geometry.Polygon
	obstacles    *steiner.Obstacles
	orientations *steiner.Orientations
}

// checkFlags refuses those that cannot be combined.
func (j *treeJob) checkFlags(given func(name string) bool) error {
	for _, flag := range []struct {
		name string
		set  bool
	}{
		{"--flexibility", j.flexibility}, {"--region", j.regionPath != ""}, {"--obstacles", j.obstaclesPath != ""},
		{"--delay", j.delay}, {"--rotate", j.rotate}, {"--orientations", j.orientationList != nil},
	} {
		if flag.set && j.variant != "" {
			return usageErrorf("%s cannot be combined with %s: give only one of them", j.variant, flag.name)
		}
		if flag.set {
			j.variant = flag.name
		}
	}
	switch {
	case given("budget") && !j.exact:
		return usageErrorf("--budget needs --exact")
	case given("lambda") && j.orientationList != nil:
		return usageErrorf("--lambda cannot be combined with --orientations: give only one of them")
	}
	return nil
}

// prepareTrees makes the solver, and reads what the flags name.
func (a *app) prepareTrees(ctx context.Context, path string, job *treeJob) (err error) {
	if job.orientationList != nil {
		return a.prepareOrientations(job)
	}
	job.lambda, err = a.lambda()
	if err != nil {
		return err
	}
	job.solver, err = steiner.NewSolver(job.lambda)
	if err != nil {
		return err
	}
	if job.delay || job.regionPath != "" {
		if err := a.requireRectilinear(job.variant); err != nil {
			return err
		}
	}
	switch {
	case path == standardInput && (job.regionPath == path || job.obstaclesPath == path):
		return usageErrorf("the nets and %s cannot both come from standard input: put one in a file", job.variant)
	case job.regionPath != "":
		job.region, err = a.readRegion(ctx, job.regionPath)
	case job.obstaclesPath != "":
		job.obstacles, err = a.readObstacles(ctx, job.obstaclesPath)
	}
	return err
}

func (a *app) prepareOrientations(job *treeJob) (err error) {
	job.orientations, err = steiner.NewOrientations(job.orientationList)
	if err != nil {
		return usageErrorf("--orientations: %w", err)
	}
	for _, o := range job.orientations.Unused() {
		a.warn(fmt.Sprintf("orientation %g is unused: at a cost of %g, it is no cheaper than a zigzag of two others", o.Degrees, o.Cost))
	}
	return nil
}

func (j *treeJob) build(ctx context.Context, net points.Set) (tree report.Tree, err error) {
	tree = report.Tree{Lambda: j.lambda, Line: net.Line, Groups: net.Groups}
	budget := steiner.BriefBudget
	if j.exact {
		budget = steiner.Budget(j.budget * float64(steiner.DefaultBudget))
	}
	switch {
	case j.obstacles != nil:
		tree.Straight, tree.Obstacles = true, j.obstacles.Outlines()
		if net.Groups != nil {
			tree.Tree, err = j.solver.GroupsAvoiding(ctx, j.obstacles, net.Groups, budget)
		} else {
			tree.Tree, err = j.solver.Avoiding(ctx, j.obstacles, net.Points, budget)
		}
	case net.Groups != nil && j.variant != "" && !j.flexibility:
		err = fmt.Errorf("a group, x,y|x,y, cannot be combined with %s: give one point of each group", j.variant)
	case net.Groups != nil:
		tree.Tree, err = j.solver.Groups(ctx, net.Groups, budget)
	case j.regionPath != "":
		tree.Tree, err = steiner.InRegion(ctx, j.region, net.Points)
	case j.delay:
		tree.Tree, err = j.solver.LeastDelay(ctx, net.Points, budget)
		tree.PathLength = new(tree.Tree.PathLength(j.lambda))
	case j.rotate:
		tree.Straight, tree.Rotation = true, new(float64)
		tree.Tree, *tree.Rotation, err = j.solver.Rotated(ctx, net.Points, budget)
	case j.orientations != nil:
		tree.Straight, tree.Orientations, tree.Unused = true, j.orientationList, j.orientations.Unused()
		tree.Tree, err = j.orientations.Tree(ctx, net.Points, budget)
	case j.exact:
		tree.Tree, err = j.solver.Exact(ctx, net.Points, budget)
	default:
		tree.Tree, err = j.solver.Tree(ctx, net.Points)
	}
	if j.flexibility {
		// Not nil even for one point, so that the report has its empty list.
		tree.Flexibility = append([]flexibility.Component{}, flexibility.Components(j.lambda, tree.Tree)...)
	}
	return tree, err
}
