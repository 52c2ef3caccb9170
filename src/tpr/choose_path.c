/*
 * choose_path.c
 *		ChoosePath: best first from the root, by the summed growth in cost.
 */
#include "postgres.h"

#include "tpr/tpr.h"

/*
 * Where very many pages tie, the search settles for the best path so far after reading
 * MAX_READS of them.  With FORKS pages open and no path yet, it follows the last one down.
 */
#define MAX_READS 16
#define FORKS 8

/*
 * By growth alone a large leaf is free, draws every entry near it, and stays large.  So an entry
 * is also charged its share of the leaf that it fills.  Higher up, size only settles ties.
 */
#define CROWDING 0.005F
#define TIE_BREAKING 1e-6F

/* An inner page whose children are candidates. */
typedef struct Fork
{
	VpPath path;
	double cost; /* of the path */
	int level;
	int next; /* the cheapest child not yet tried */
	float growth[VP_INNER_SLOTS];
	BlockNumber children[VP_INNER_SLOTS];
} Fork;

typedef struct Search
{
	VpForest *forest;
	const VpTree *tree;
	const VpInsertKey *key;
	VpCostModel model;
	VpBound item;
	Fork forks[FORKS + VP_MAX_HEIGHT];
	int fork_count;
	VpPath *best;
	double best_cost;
} Search;

static void
extend_path(VpPath *path, int slot, BlockNumber child)
{
	path->slots[path->length - 1] = slot;
	path->blocks[path->length++] = child;
}

static void
weigh_children(Search *search, const VpInner *inner, Fork *fork)
{
	search->model.crowding = fork->level == search->key->level + 1 ? CROWDING : TIE_BREAKING;
	vp_kernels->cost_growth(&inner->bounds, &inner->page.used, &search->item, &search->model,
							fork->growth);
	fork->next = vp_kernels->least(fork->growth, VP_INNER_SLOTS);
	if (fork->next != VP_NO_SLOT && inner->children[fork->next] == search->key->avoid)
	{
		fork->growth[fork->next] = INFINITY;
		fork->next = vp_kernels->least(fork->growth, VP_INNER_SLOTS);
	}
}

/* Reads the page at the end of the next fork's path, and completes a path or opens the fork. */
static void
visit(Search *search, int level)
{
	Fork *fork = &search->forks[search->fork_count];
	BlockNumber block = fork->path.blocks[fork->path.length - 1];
	Buffer buffer = vp_tree_read(search->forest, search->tree, block, level, BUFFER_LOCK_SHARE);
	const VpInner *inner;

	if (!BufferIsValid(buffer))
		return;
	inner = &vp_node(buffer)->inner;
	fork->level = inner->page.level;
	if (fork->level <= search->key->level)
	{
		if (fork->level == search->key->level && block != search->key->avoid)
		{
			*search->best = fork->path;
			search->best_cost = 0;
		}
	}
	else if (vp_slots_empty(&inner->page.used))
	{
		if (search->best_cost == INFINITY)
			*search->best = fork->path;
	}
	else
	{
		weigh_children(search, inner, fork);
		if (fork->level > search->key->level + 1)
		{
			memcpy(fork->children, inner->children, sizeof(fork->children));
			search->fork_count++;
		}
		else if (fork->next != VP_NO_SLOT &&
				 fork->cost + fork->growth[fork->next] < search->best_cost)
		{
			*search->best = fork->path;
			extend_path(search->best, fork->next, inner->children[fork->next]);
			search->best_cost = fork->cost + fork->growth[fork->next];
			search->best->growth = (float) search->best_cost;
		}
	}
	UnlockReleaseBuffer(buffer);
}

/* The fork with the cheapest child, unless none can beat the best complete path. */
static Fork *
cheapest_fork(Search *search)
{
	Fork *cheapest = NULL;
	double limit = search->best_cost;

	for (int i = search->fork_count > FORKS ? search->fork_count - 1 : 0; i < search->fork_count;
		 i++)
	{
		Fork *fork = &search->forks[i];

		if (fork->next != VP_NO_SLOT && fork->cost + fork->growth[fork->next] < limit)
		{
			cheapest = fork;
			limit = fork->cost + fork->growth[fork->next];
		}
	}
	return cheapest;
}

bool
vp_tpr_choose_path(VpForest *forest, const VpTree *tree, const VpInsertKey *key, VpPath *path)
{
	Search search;
	Fork *from;

	search.forest = forest;
	search.tree = tree;
	search.key = key;
	search.model = vp_tree_cost_model(forest, tree);
	search.item = vp_bound_at(&key->bound, search.model.t);
	search.fork_count = 0;
	search.best = path;
	search.best_cost = INFINITY;
	search.forks[0].path = (VpPath){.length = 1, .blocks = {tree->root}};
	search.forks[0].cost = 0;
	path->length = 0;

	visit(&search, VP_ROOT_LEVEL);
	for (int reads = 1;
		 (reads < MAX_READS || path->length == 0) && (from = cheapest_fork(&search)) != NULL;
		 reads++)
	{
		Fork *to = &search.forks[search.fork_count];

		to->path = from->path;
		extend_path(&to->path, from->next, from->children[from->next]);
		to->cost = from->cost + from->growth[from->next];
		from->growth[from->next] = INFINITY;
		from->next = vp_kernels->least(from->growth, VP_INNER_SLOTS);
		visit(&search, from->level - 1);
	}
	return search.best_cost < INFINITY;
}
