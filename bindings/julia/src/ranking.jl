"""
    Ranking(unknowns; independent, constants, parameters, functions, coefficients, generators,
            coordinates, ranking, weights, characteristic)
    Ranking(header::String)

The unknowns, highest first, with inner vectors as elimination blocks. Each keyword is a header
line of the problem format. Calling a ranking on an expression gives a [`Polynomial`](@ref).
"""
struct Ranking
    handle::Handle{:ranking}
    "The functions that were declared with their arguments, and so come back with them."
    applied::Dict{Symbol,Expr}
end

Ranking(handle::Handle{:ranking}) = Ranking(handle, Dict())
Ranking(header::AbstractString) = Ranking(C.ranking_parse(header))
Ranking(unknowns::AbstractVector; declarations...) =
    Ranking(C.ranking_parse(header(unknowns; declarations...)), applied(unknowns; declarations...))

blocks(unknowns) = any(u -> u isa AbstractVector, unknowns) ? map(u -> [u;], unknowns) : [unknowns]
calls(unknowns, functions) = Expr[u for u in [blocks(unknowns)...; functions] if is_applied(u)]
is_applied(u) = Meta.isexpr(u, :call)
applied(unknowns; functions = [], _...) = Dict(f.args[1] => f for f in calls(unknowns, functions))

function header(unknowns; functions = [], independent = nothing, constants = [], parameters = [],
                coefficients = [], generators = [], coordinates = [], ranking = "", weights = [],
                characteristic = "")
    if independent === nothing
        independent = unique(x for f in calls(unknowns, functions) for x in f.args[2:end])
    end
    if ranking isa AbstractMatrix
        ranking = "[" * join(("[$(join(row, ", "))]" for row in eachrow(ranking)), ", ") * "]"
    end
    lines = [
        "characteristic" => string(characteristic),
        "independent" => commas(independent),
        "unknowns" => join(map(commas, blocks(unknowns)), " >> "),
        "constants" => commas(constants),
        "parameters" => commas(parameters),
        "functions" => commas(functions),
        "coefficients" => commas(coefficients),
        ("generator" => commas([g; rules]) for (g, rules) in generators)...,
        "coordinates" => commas(coordinates),
        "ranking" => string(ranking),
        "weights" => join(("$name = $weight" for (name, weight) in weights), ", "),
    ]
    join("$key: $value\n" for (key, value) in lines if !isempty(value))
end

"The independent variables, in Janet order."
independent(r::Ranking) = polynomials(r, C.ranking_independent(r.handle))
"The unknowns and then the constants, as declared."
unknowns(r::Ranking) = polynomials(r, C.ranking_unknowns(r.handle))
"The characteristic of the coefficient field: 0 or a prime."
characteristic(r::Ranking) = Int(C.ranking_characteristic(r.handle))

Base.:(==)(a::Ranking, b::Ranking) = C.ranking_equal(a.handle, b.handle)
Base.hash(r::Ranking, seed::UInt) = hash(unknowns(r), seed)
Base.broadcastable(r::Ranking) = Ref(r)
Base.show(io::IO, r::Ranking) = print(io, "Ranking(", repr(C.ranking_to_string(r.handle)), ")")
