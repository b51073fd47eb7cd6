# Decompositions as sets of solutions. Base's operations on sets mean these, and not the systems.

ask(f, d::Decomposition, inputs...; options...) =
    interruptibly(f, d.result.handle, inputs...; options...)
derive(f, d::Decomposition, inputs...; options...) =
    Decomposition(part(d.result, ask(f, d, inputs...; options...), C.decomposition_ranking))

for (operation, f) in (:intersect => C.decomposition_intersection, :union => C.decomposition_union,
                       :setdiff => C.decomposition_difference)
    @eval Base.$operation(d::Decomposition, others::Decomposition...; options...) =
        foldl((a, b) -> derive($f, a, b.result.handle; options...), others; init = d)
end

Base.symdiff(d::Decomposition, others::Decomposition...; options...) =
    foldl(others; init = d) do a, b
        union(setdiff(a, b; options...), setdiff(b, a; options...); options...)
    end
Base.issubset(a::Decomposition, b::Decomposition; options...) =
    ask(C.decomposition_is_subset, a, b.result.handle; options...)
Base.issetequal(a::Decomposition, b::Decomposition; options...) =
    ask(C.decomposition_has_same_solutions, a, b.result.handle; options...)
Base.isdisjoint(a::Decomposition, b::Decomposition; options...) =
    isempty(intersect(a, b; options...))
Base.:⊊(a::Decomposition, b::Decomposition) = a ⊆ b && !(b ⊆ a)
Base.:⊋(a::Decomposition, b::Decomposition) = b ⊊ a

"All that is no solution."
complement(d::Decomposition; options...) = derive(C.decomposition_complement, d; options...)

"The solutions that also satisfy `conditions`. The work goes on from the finished systems."
function restrict(d::Decomposition, conditions::AbstractVector; inequations = [], options...)
    more = read_system(conditions, ranking(d); inequations = inequations)
    derive(C.decomposition_restrict, d, more.handle; options...)
end

"An unknown's name, also if it is given with its arguments."
name_of(unknown) = text(is_applied(unknown) ? unknown.args[1] : unknown)
named(pairs) = assignments(name_of(unknown) => value for (unknown, value) in pairs)

"""
    locate(d, [:x => 1 // 2, :y => :(sqrt(2))])

The index of the system that holds the point; `nothing` if it is no solution. In a differential
problem the values are functions.
"""
function locate(d::Decomposition, point; options...)
    index = ask(C.decomposition_locate, d, named(point); options...)
    index < 0 ? nothing : Int(index) + 1
end

"The exact projection onto some of the unknowns, in a ranking of these alone."
function project(d::Decomposition, onto::AbstractVector; options...)
    derive(C.decomposition_project, d, String[name_of(u) for u in onto], length(onto); options...)
end

"""
    image(d, [:v => :(x * y), :u => :x])

The exact image under a rational map, where that is defined. The names on the left are the unknowns
of the result, highest first.
"""
function image(d::Decomposition, map; options...)
    handle = ask(C.decomposition_image, d, named(map); options...)
    # A new unknown may have the name of an old one, but not its arguments.
    names = [Symbol(name_of(u)) for (u, _) in map]
    forms = merge(filter(form -> !(form.first in names), ranking(d).applied),
                  applied(Any[u for (u, _) in map]))
    r = Ranking(C.decomposition_ranking(handle), forms)
    Decomposition(Result(handle, r, d.result.as_expressions))
end

"Generators of the ideal of all polynomials that vanish on an algebraic set."
closure(d::Decomposition; options...) = output(d.result, ask(C.decomposition_closure, d; options...))

"""
    cases(d, parameters = the constants)

Disjoint cells that cover parameter space. Each has the simple system of its `parameters`, the
`systems` above it, and the counting polynomial `count` of the solutions at any one of its points,
which is `nothing` in a differential problem.
"""
function cases(d::Decomposition, parameters::AbstractVector = []; options...)
    names = String[name_of(u) for u in parameters]
    cells = ask(C.decomposition_cases, d, names, length(names); options...)
    system(handle) = part(d.result, handle, C.simple_ranking)
    is_counted = isempty(independent(ranking(d)))
    map(0:Int(C.cases_count(cells))-1) do i
        above = 0:Int(C.cases_system_count(cells, i))-1
        (parameters = system(C.cases_parameters(cells, i)),
         systems = SimpleSystem[system(C.cases_system(cells, i, k)) for k in above],
         count = is_counted ? output(d.result, C.cases_counting_polynomial(cells, i)) : nothing)
    end
end
