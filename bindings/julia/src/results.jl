# Results give polynomials as the input had them: as expressions, or as `Polynomial`s.

struct Result{Kind}
    handle::Handle{Kind}
    ranking::Ranking
    as_expressions::Bool
end

"A triangular, square-free system whose initials vanish at none of its solutions."
const SimpleSystem = Result{:simple}
"The equation or inequation that a simple system has for one leader."
const Condition = Result{:condition}

"A vector of simple systems with disjoint solutions."
struct Decomposition <: AbstractVector{SimpleSystem}
    result::Result{:decomposition}
end

part(whole::Result, handle::Handle) = Result(handle, whole.ranking, whole.as_expressions)
"A part that may have another ranking, which `ranking_of` tells."
part(whole::Result, handle::Handle, ranking_of) =
    Result(handle, Ranking(ranking_of(handle), whole.ranking.applied), whole.as_expressions)
output(r::Result, p::Polynomial) = r.as_expressions ? expression(p) : p
output(r::Result, handle::Handle{:polynomial}) =
    output(r, Polynomial(Ranking(C.polynomial_ranking(handle), r.ranking.applied), handle))
output(r::Result, list::Handle{:list}) =
    [output(r, C.list_get(list, i - 1)) for i in 1:Int(C.list_count(list))]
output(r::Result, system::Handle{:system}) = (equations = output(r, C.system_equations(system)),
                                              inequations = output(r, C.system_inequations(system)))
fraction(r::Result, (above, below)) = (numerator = output(r, above), denominator = output(r, below))

Base.size(d::Decomposition) = (Int(C.decomposition_count(d.result.handle)),)
function Base.getindex(d::Decomposition, i::Int)
    checkbounds(d, i)
    part(d.result, C.decomposition_get(d.result.handle, i - 1))
end

ranking(d::Decomposition) = d.result.ranking
ranking(owner::Union{Result,Polynomial}) = owner.ranking
"The wall time that it took."
seconds(d::Decomposition) = C.decomposition_seconds(d.result.handle)
"Where the time went: a line with name, calls and seconds for each kind of work."
statistics(d::Decomposition) = C.decomposition_statistics(d.result.handle)
"Whether it holds only the generic systems, and so may lack solutions."
is_generic_only(d::Decomposition) = C.decomposition_is_generic_only(d.result.handle)
"Whether its inequations were made square-free and coprime."
has_simple_inequations(d::Decomposition) = C.decomposition_has_simple_inequations(d.result.handle)
"The dimension of an algebraic problem's solution set; -1 if that is empty."
dimension(d::Decomposition) = Int(C.decomposition_dimension(d.result.handle))
"The number of solutions of an algebraic problem, in the size `q` of the field."
counting_polynomial(d::Decomposition) =
    output(d.result, C.decomposition_counting_polynomial(d.result.handle))
counting_polynomial(s::SimpleSystem) = output(s, C.simple_counting_polynomial(s.handle))
"Whether `p` vanishes at every solution."
implies(d::Decomposition, p; options...) =
    interruptibly(C.decomposition_implies, d.result.handle, ranking(d)(p).handle; options...)
"The splits that led to the systems, as `:text`, `:graphviz` or `:json`."
case_tree(d::Decomposition, format = :text) =
    C.decomposition_case_tree(d.result.handle, string(format))
"The systems in `:json`, `:latex`, `:maple`, `:sage`, `:julia`, `:singular` or `:mathematica`."
to_notation(d::Decomposition, notation) =
    C.decomposition_to_notation(d.result.handle, string(notation))

selected(s::SimpleSystem, which::Int) =
    [part(s, C.simple_get(s.handle, which, i - 1)) for i in 1:Int(C.simple_count(s.handle, which))]
"Equations and inequations, highest leader first."
conditions(s::SimpleSystem) = selected(s, C.THOMAS_CONDITIONS)
"The polynomials that vanish, highest leader first."
equations(s::SimpleSystem) = map(polynomial, selected(s, C.THOMAS_EQUATIONS))
"The polynomials that do not vanish, highest leader first."
inequations(s::SimpleSystem) = map(polynomial, selected(s, C.THOMAS_INEQUATIONS))

"At every solution, `p` equals `numerator / denominator`."
function normal_form(s::SimpleSystem, p; options...)
    form = interruptibly(C.simple_normal_form, s.handle, s.ranking(p).handle, false; options...)
    fraction(s, C.normal_form_fraction(form))
end

"""
The normal form, with the `summands` of `denominator * p - numerator`: each is `factor` times the
derivative of `equations(s)[equation]` of these `orders`.
"""
function cofactors(s::SimpleSystem, p; options...)
    form = interruptibly(C.simple_normal_form, s.handle, s.ranking(p).handle, true; options...)
    width = length(independent(s.ranking))
    summands = GC.@preserve form map(1:Int(C.normal_form_count(form))) do i
        equation, orders, factor = C.normal_form_cofactor(form, i - 1)
        (factor = output(s, factor), equation = Int(equation) + 1,
         orders = Int[unsafe_load(orders, k) for k in 1:width])
    end
    (fraction(s, C.normal_form_fraction(form))..., summands = summands)
end

"""
    power_series(system, order, [:x => 1, :u => 2])

The Taylor `polynomials` of the unknowns, as fractions, about the given point or the origin.
Values that are not given become new `symbols`, subject to `equations` and `inequations`.
"""
function power_series(s::SimpleSystem, order::Integer, values = []; options...)
    series = interruptibly(C.simple_power_series, s.handle, order, assignments(values); options...)
    constants, variables = map(list -> output(s, list), C.series_symbols(series))
    count = length(unknowns(s.ranking))
    (polynomials = [fraction(s, C.series_polynomial(series, i - 1)) for i in 1:count],
     symbols = constants .=> variables, output(s, C.series_assumptions(series))...)
end

"The independent variables that `f` marks in each of its rows."
function marked(f, r::Result, rows::Int)
    variables = [output(r, x) for x in independent(r.ranking)]
    marks = zeros(Bool, length(variables), rows)
    f(r.handle, marks, length(marks))
    [variables[marks[:, i]] for i in 1:rows]
end

"The free derivatives as disjoint cones: `apex => the variables it extends along`."
function parametric_cones(s::SimpleSystem)
    apexes = output(s, C.simple_cone_apexes(s.handle))
    apexes .=> marked(C.simple_cone_directions, s, length(apexes))
end

"The series `numerator / (1 - t)^exponent` that counts the parametric derivatives by order."
function hilbert_series(s::SimpleSystem)
    above, exponent = C.simple_hilbert_series(s.handle)
    (numerator = output(s, above), exponent = Int(exponent))
end

"The number of parametric derivatives of order at most `s`, for all large `s`."
dimension_polynomial(s::SimpleSystem) = output(s, C.simple_dimension_polynomial(s.handle))

is_equation(c::Condition) = C.condition_is_equation(c.handle)
polynomial(c::Condition) = output(c, C.condition_polynomial(c.handle))
leader(c::Condition) = output(c, C.condition_leader(c.handle))
degree(c::Condition) = Int(C.condition_degree(c.handle))
factors(c::Condition) = output(c, C.condition_factors(c.handle))
"The value of `leader^degree` where the polynomial vanishes."
solved_form(c::Condition) = fraction(c, C.condition_solved_form(c.handle))
"The independent variables that are admissible derivations in Janet's sense."
admissible(c::Condition) = marked(C.condition_admissible, c, 1)[1]

Base.show(io::IO, c::Condition) =
    print(io, C.condition_to_string(c.handle), is_equation(c) ? " == 0" : " != 0")
Base.show(io::IO, s::SimpleSystem) = print(io, '{', join(conditions(s), ", "), '}')
